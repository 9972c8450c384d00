import { afterAll, beforeAll, expect, test } from "vitest";
import { clientFor, createPerson, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

const signIn = (email: string, password: string, forwardedFor: string) =>
  clientFor(server).call("POST", "/api/auth/sign-in/email", { email, password }, { "x-forwarded-for": forwardedFor });

/** An account for which the caller at this address has used up its guesses. */
async function guessedAtFrom(address: string) {
  const { email } = await createPerson(server, "investor");
  await signIn(email, "guess", address);
  await server.sql("update rate_limits set count = 1000 where key like 'quick-guesses:%'");
  return email;
}

test("without the setting, no header tells callers apart", async () => {
  const email = await guessedAtFrom("203.0.113.1");
  expect((await signIn(email, PASSWORD, "203.0.113.2")).status).toBe(429);
});

test("with it, each caller has its own limit, by the address that the proxy added", async () => {
  await server.redeploy({ TRUSTED_PROXY_HEADER: "X-Forwarded-For" });
  const email = await guessedAtFrom("203.0.113.1");
  expect((await signIn(email, PASSWORD, "203.0.113.2, 203.0.113.1")).status).toBe(429);
  expect((await signIn(email, PASSWORD, "203.0.113.2")).status).toBe(200);
  expect(await server.sql("select from sessions where ip_address = '203.0.113.2'")).toHaveLength(1);
});
