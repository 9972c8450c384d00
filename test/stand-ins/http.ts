import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** Serves a stand-in on loopback. A request for `${url}/HOST/PATH` reaches it as one for `https://HOST/PATH`. */
export async function serveOverHttp(
  handler: (request: Request) => Response | undefined | Promise<Response | undefined>,
) {
  const server = createServer(async (incoming, outgoing) => {
    const body = await buffer(incoming);
    const init = { method: incoming.method, headers: incoming.headers, body: body.length > 0 ? body : undefined };
    const answer = (await handler(new Request(`https:/${incoming.url}`, init))) ?? new Response(null, { status: 404 });
    outgoing.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.bytes());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, stop: () => server.close().closeAllConnections() };
}
