import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createPerson, fileForm } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { visitor } from "../support/visitor.ts";

let server: TestServer;
beforeAll(async () => {
  const { settings, outbound } = resendStandIn();
  server = await startServer({ settings: { ...settings, STAGE: "prod" }, outbound, assets: true });
});
afterAll(() => server.stop());

describe("the origin check", () => {
  test.each([
    [{}, 200],
    [{ origin: "own", "sec-fetch-site": "same-origin" }, 200],
    [{ origin: "https://elsewhere.example" }, 403],
    [{ origin: "http://localhost:1" }, 403],
    [{ origin: "null" }, 403],
    [{ "sec-fetch-site": "cross-site" }, 403],
    [{ "sec-fetch-site": "same-site" }, 403],
  ])("%j gives %i, on our routes and Better Auth's", async (given, status) => {
    const { cookie } = await createPerson(server, "investor");
    const headers = { cookie, ...given, ...(given.origin === "own" && { origin: server.url }) };
    for (const path of ["/api/profile", "/api/auth/update-user"]) {
      const response = await fetch(server.url + path, { method: "POST", headers, body: '{"name":"Changed"}' });
      expect(response.status).toBe(status);
    }
  });
});

describe("headers", () => {
  test.each(["/", "/upload/abc", "/favicon.svg", "/api/session", "/api/role", "/api/nothing", "/api/auth/get-session"])(
    "%s carries the security headers",
    async (path) => {
      const headers = Object.fromEntries((await fetch(server.url + path)).headers);
      expect(headers["content-security-policy"]).toMatch(/^default-src 'none';.*frame-ancestors 'none'/);
      expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|https?:/);
      expect(headers).toMatchObject({ "referrer-policy": "no-referrer", "x-content-type-options": "nosniff" });
      if (path.startsWith("/api/")) expect(headers["cache-control"]).toBe("no-store");
    },
  );

  test("the session cookie is out of scripts' and other sites' reach", async () => {
    const answer = await visitor(server).signIn((await createPerson(server, null)).email);
    expect(answer.headers.getSetCookie()).toEqual([expect.stringMatching(/session_token=.*HttpOnly; SameSite=Lax/)]);
  });
});

test("a caller that is refused while still sending its file gets the answer, not a broken connection", async () => {
  const file = new Uint8Array(2 * 1024 * 1024);
  for (let attempt = 0; attempt < 20; attempt++) {
    expect((await visitor(server).call("POST", "/api/upload", fileForm(file))).status).toBe(401);
  }
});

test("a body that never ends does not hold up its refusal", async () => {
  const body = new ReadableStream({ start: (controller) => controller.enqueue(new Uint8Array(10)) });
  const stop = new AbortController();
  const response = await fetch(`${server.url}/api/upload`, {
    method: "POST",
    body,
    duplex: "half",
    signal: stop.signal,
  });
  stop.abort();
  expect(response.status).toBe(401);
});
