import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { importBytes } from "ipfs-unixfs-importer";
import { fixedSize } from "ipfs-unixfs-importer/chunker";

const KEY = "lighthouse-stand-in-key";

interface Behaviour {
  /** "garbled" answers 200 without a CID. */
  upload: "up" | "down" | "garbled";
  /** "web-page" answers 200 with an HTML error page. */
  gateway: "up" | "down" | "unauthorized" | "payment-required" | "forbidden" | "web-page";
  /** "other-chunker" stores the same bytes under a different CID. "other-bytes" stores damaged bytes. */
  cid: "same" | "other-chunker" | "other-bytes";
}

async function cidOf(bytes: Uint8Array, chunkSize: number) {
  const options = { cidVersion: 1, rawLeaves: true, chunker: fixedSize({ chunkSize }) } as const;
  return (await importBytes(bytes, { put: (cid) => cid }, options)).cid.toString();
}

export type LighthouseStandIn = Awaited<ReturnType<typeof startLighthouse>>;

/** A local stand-in for Lighthouse's upload API and an IPFS gateway. Pass its `settings` to `startServer`. */
export async function startLighthouse() {
  const behaviour: Behaviour = { upload: "up", gateway: "up", cid: "same" };
  const stored = new Map<string, Uint8Array>();
  const uploads: { cid: string; sha256: string }[] = [];
  const fetched: string[] = [];
  let gate: Promise<void> = Promise.resolve();
  let waiting = 0;

  async function add(request: Request) {
    waiting += 1;
    await gate;
    waiting -= 1;
    if (behaviour.upload === "down") return new Response("<h1>Bad Gateway</h1>", { status: 502 });
    if (behaviour.upload === "garbled") return Response.json({});
    if (request.headers.get("authorization") !== `Bearer ${KEY}`) {
      return Response.json({ error: "Authentication failed" }, { status: 401 });
    }
    const file = (await request.formData()).get("file") as File;
    const sent = new Uint8Array(await file.arrayBuffer());
    const bytes = behaviour.cid === "other-bytes" ? sent.toReversed() : sent;
    const cid = await cidOf(bytes, behaviour.cid === "other-chunker" ? 64 : 262_144);
    stored.set(cid, bytes);
    uploads.push({ cid, sha256: createHash("sha256").update(sent).digest("hex") });
    return Response.json({ Name: file.name, Hash: cid, Size: String(bytes.length) });
  }

  function serve(cid: string) {
    fetched.push(cid);
    if (behaviour.gateway === "down") return new Response("Service Unavailable", { status: 503 });
    const status = { unauthorized: 401, "payment-required": 402, forbidden: 403 }[behaviour.gateway];
    if (status) return new Response("This gateway is not for you.", { status });
    if (behaviour.gateway === "web-page")
      return new Response("<h1>Busy</h1>", { headers: { "content-type": "text/html" } });
    const bytes = stored.get(cid);
    return bytes ? new Response(bytes) : new Response("Not Found", { status: 404 });
  }

  const server = createServer(async (incoming, outgoing) => {
    const { method, url: path = "", headers } = incoming;
    let answer = new Response("Not Found", { status: 404 });
    if (method === "POST" && path === "/api/v0/add?cid-version=1") {
      const body = await buffer(incoming).catch(() => null);
      if (body) answer = await add(new Request(url + path, { method, headers, body }));
    } else if (path.startsWith("/ipfs/")) answer = serve(path.slice("/ipfs/".length));
    outgoing.writeHead(answer.status, Object.fromEntries(answer.headers)).end(Buffer.from(await answer.arrayBuffer()));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${server.address().port}`;

  return {
    url,
    settings: { LIGHTHOUSE_API_KEY: KEY, LIGHTHOUSE_UPLOAD_URL: url, IPFS_GATEWAY_URL: url },
    behaviour,
    /** The bytes that the gateway serves, by CID. */
    stored,
    uploads,
    fetched,
    waiting: () => waiting,
    /** Makes uploads hang until the returned function is called. */
    hold() {
      const { promise, resolve } = Promise.withResolvers<void>();
      gate = promise;
      return resolve;
    },
    reset() {
      Object.assign(behaviour, { upload: "up", gateway: "up", cid: "same" });
    },
    stop() {
      server.closeAllConnections();
      return new Promise<void>((resolve) => server.close(() => resolve()));
    },
  };
}
