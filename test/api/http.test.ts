import { afterAll, beforeAll, expect, test } from "vitest";
import { createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { inDays } from "../support/links.ts";
import { startServer, type TestServer } from "../support/server.ts";

const MIB = 1024 * 1024;

let server: TestServer;
let investor: Person;
beforeAll(async () => {
  server = await startServer();
  investor = await createPerson(server, "investor");
});
afterAll(() => server.stop());

async function post(path: string, body: BodyInit | null, type?: string) {
  const headers = { cookie: investor.cookie, ...(type && { "content-type": type }) };
  const response = await fetch(server.url + path, { method: "POST", headers, body, duplex: "half" });
  return { status: response.status, body: await response.json() };
}

/** Sends the body in chunks, with no Content-Length. */
async function postChunked(path: string, body: BodyInit) {
  const encoded = new Response(body);
  return post(path, new Blob([await encoded.bytes()]).stream(), encoded.headers.get("content-type"));
}

test.each(["application/json", "application/x-www-form-urlencoded", "text/plain", undefined])(
  "a JSON body is read when its Content-Type is %s",
  async (type) => {
    const created = await post("/api/links", Buffer.from('{"visibility":"confidential"}'), type);
    expect(created.body.link.visibility).toBe("confidential");
  },
);

test("an empty body counts as an empty object, and broken JSON is refused", async () => {
  expect((await post("/api/links", "", "application/json")).status).toBe(200);
  expect((await post("/api/links", null)).status).toBe(200);
  expect(await post("/api/links", "{", "application/json")).toEqual({
    status: 400,
    body: { success: false, code: "invalid-json", error: "The request's body is not valid JSON." },
  });
});

test("an empty query parameter is absent, a repeated one has its first value, and a bad one is named", async () => {
  await Promise.all([investor.post("/api/links"), investor.post("/api/links")]);
  expect((await investor.get("/api/links?period=&cursor=")).status).toBe(200);
  expect((await investor.get("/api/links?limit=1&limit=2")).body.links).toHaveLength(1);
  expect((await investor.get("/api/links?period=25")).body).toEqual({
    success: false,
    code: "invalid-input",
    error: "period: A year has four digits, such as 2025.",
  });
  expect((await investor.get("/api/links?q=a%00b")).body.error).toBe("The request holds a character that is not text.");
});

test("a body of unknown length is read whole when it fits", async () => {
  expect((await postChunked("/api/links", '{"period":2025}')).body.link.period).toBe("2025");
  expect((await postChunked("/api/previews", fileForm())).body.fileSize).toBe(TABLE.length);
  expect((await postChunked("/api/links/bulk/preview", fileForm("Acme\nBolt"))).body.rows).toHaveLength(2);
});

test.each([
  ["/api/links", () => " ".repeat(MIB + 1), "The request is larger than 1 MiB."],
  ["/api/links/bulk", () => fileForm("x".repeat(MIB)), "The list is larger than 1 MiB."],
  ["/api/previews", () => fileForm("x".repeat(10.25 * MIB)), expect.stringContaining("larger than 10 MiB")],
])("%s refuses a body that is too large, with or without its length", async (path, body, error) => {
  const refused = { status: 413, body: { success: false, code: "too-large", error } };
  expect(await post(path, body(), path === "/api/links" ? "application/json" : undefined)).toEqual(refused);
  expect(await postChunked(path, body())).toEqual(refused);
});

test.each(["/api/health", "/api/nothing", "/api/auth/get-session", "/api/template"])(
  "%s has the security headers",
  async (path) => {
    expect(Object.fromEntries((await investor.get(path)).headers)).toMatchObject({
      "cache-control": "no-store",
      "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-resource-policy": "same-origin",
      "referrer-policy": "no-referrer",
      "strict-transport-security": "max-age=31536000",
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
    });
  },
);

test("bad input gets a sentence that names the cause", async () => {
  const errorOf = async (answer) => [(await answer).status, (await answer).body.error];
  expect(await errorOf(investor.post("/api/links", { period: "last year" }))).toEqual([
    400,
    expect.stringContaining("period"),
  ]);
  expect(await errorOf(investor.post("/api/links", { supplierName: "a\0b" }))).toEqual([
    400,
    expect.stringContaining("not text"),
  ]);
  expect(await errorOf(investor.get("/api/checks?cursor=1"))).toEqual([400, expect.stringContaining("cursor")]);
  expect(await errorOf(investor.get("/api/reports/not-an-id"))).toEqual([
    404,
    expect.stringContaining("no such report"),
  ]);
  expect(await errorOf(investor.get("/api/links/%00"))).toEqual([404, expect.stringContaining("no such link")]);
  expect(await errorOf(investor.get("/api/nothing"))).toEqual([404, expect.stringContaining("no such route")]);
});

test("a list asked for more than a page holds gives its largest page", async () => {
  const busy = await createPerson(server, "investor");
  await busy.post("/api/links/bulk", { text: Array.from({ length: 201 }, (_, n) => `Firm ${n}`).join("\n") });
  const { links, nextCursor } = (await busy.get("/api/links?limit=1000")).body;
  expect(links).toHaveLength(200);
  expect((await busy.get(`/api/links?limit=1000&cursor=${nextCursor}`)).body.links).toHaveLength(1);
});

test("null counts as left out, and a due time needs its zone but no seconds", async () => {
  const supplier = await createPerson(server, "supplier");
  const day = inDays(3);
  const { link } = (await investor.post("/api/links", { visibility: null, dueAt: `${day}T10:00+02:00` })).body;
  expect(link).toMatchObject({ visibility: "public", dueAt: `${day}T08:00:00.000Z` });
  expect((await investor.post("/api/links", { dueAt: `${day}T10:00:00` })).body.error).toContain("zone");
  const { id } = await sealReport(investor, supplier);
  const asked = await investor.post("/api/chat", { message: "Why?", pdfUploadId: null, reportId: id });
  expect(asked.body.code).toBe("not-configured");
});
