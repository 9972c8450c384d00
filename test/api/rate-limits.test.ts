import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createLink, createPerson, fileForm, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { visitor } from "../support/visitor.ts";

const mail = resendStandIn();
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ settings: { ...mail.settings, STAGE: "prod" }, outbound: mail.outbound });
});
afterAll(() => server.stop());

const statuses = (answers: { status: number }[]) => answers.map(({ status }) => status).sort();
const times = <A>(count: number, make: (index: number) => Promise<A>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));

function fill(key: string, count: number) {
  return server.sql("insert into rate_limits values ($1, $2, now() + interval '9 minutes')", [key, count]);
}

function expectLimited(answer: { status: number; headers: Headers; body: unknown }) {
  expect(answer).toMatchObject({ status: 429, body: { success: false, error: expect.stringContaining("Too many") } });
  expect(answer.headers.get("retry-after")).toMatch(/^[1-9]\d*$/);
}

describe("rate limits", () => {
  test("right passwords are never counted", async () => {
    const { email } = await createPerson(server, "investor");
    expect(statuses(await times(12, () => visitor(server).signIn(email)))).toEqual(Array(12).fill(200));
  });

  test("ten wrong passwords stop that network for that account, even side by side, and nobody else", async () => {
    const [target, colleague] = [await createPerson(server, "investor"), await createPerson(server, "investor")];
    // All these addresses are in one /64 network, so they count as one caller.
    const guesses = await times(13, (index) => visitor(server, `2001:db8::${index + 1}`).signIn(target.email, "guess"));
    expect(statuses(guesses)).toEqual([...Array(10).fill(401), 429, 429, 429]);
    const guesser = visitor(server, "2001:db8::ffff");
    expectLimited(await guesser.signIn(target.email.toUpperCase()));
    expect((await guesser.signIn(colleague.email)).status).toBe(200);
    expect((await visitor(server, "203.0.113.9").signIn(target.email)).status).toBe(200);

    await server.sql("update rate_limits set resets_at = now() where key like 'quick-guesses:%'");
    expect((await guesser.signIn(target.email)).status).toBe(200);
  });

  test("changing address does not lift an account's limit, nor changing account a network's", async () => {
    const [target, other] = [await createPerson(server, "investor"), await createPerson(server, "investor")];
    await fill(`guesses-at-account:${target.email}`, 199);
    await fill("guesses-from-network:203.0.113.50", 199);
    expect((await visitor(server, "203.0.113.50").signIn(target.email, "guess")).status).toBe(401);
    expectLimited(await visitor(server, "203.0.113.51").signIn(target.email, "guess"));
    const forged = { "cf-connecting-ip": "203.0.113.50", "x-forwarded-for": "203.0.113.52" };
    expectLimited(
      await other.call("POST", "/api/auth/sign-in/email", { email: other.email, password: "guess" }, forged),
    );
  });

  test("an address gets five mails, and the answer is the same when it has no account", async () => {
    const { email } = await createPerson(server, "supplier");
    for (const address of [email, "nobody@example.com"]) {
      const ask = (index = 0) =>
        visitor(server, `198.51.100.${index}`).auth("/request-password-reset", { email: address });
      expect(statuses(await times(5, ask))).toEqual(Array(5).fill(200));
      expectLimited(await ask());
    }
    await expect.poll(() => mail.to(email).length).toBe(5);
  });

  test("a signed-in browser cannot guess its own password", async () => {
    const person = await createPerson(server, "supplier");
    await fill(`password-prompts:${person.id}`, 19);
    expect((await person.post("/api/auth/two-factor/enable", { password: "guess" })).status).toBe(400);
    expectLimited(
      await person.post("/api/auth/change-password", { currentPassword: PASSWORD, newPassword: "a new one" }),
    );
  });

  test("links and uploads are counted by account, and a refusal spends no link", async () => {
    const [investor, other] = [await createPerson(server, "investor"), await createPerson(server, "investor")];
    const supplier = await createPerson(server, "supplier");
    await fill(`links:${investor.id}`, 4998);
    expect(statuses(await times(4, () => investor.post("/api/links")))).toEqual([200, 200, 429, 429]);
    const { token } = await createLink(other);
    await fill(`uploads:${supplier.id}`, 2000);
    await fill(`previews:${supplier.id}`, 2000);
    for (const path of [`/upload/${token}`, `/upload/${token}/preview`, "/upload", "/previews"]) {
      expectLimited(await supplier.post(`/api${path}`, fileForm()));
    }
    await server.sql("update rate_limits set resets_at = now()");
    expect((await supplier.post(`/api/upload/${token}`, fileForm())).status).toBe(200);
    expect(server.logs.join("\n")).not.toContain(token);
  });
});

test("cron clears what has expired, and only that", async () => {
  await server.sql(`truncate sessions, verifications, rate_limits;
    insert into users (id, name, email) values ('u', 'U', 'u@example.com');
    create temp table ages as values ('old', now() - interval '1 second'), ('live', now() + interval '1 hour');
    insert into sessions (id, user_id, token, expires_at) select column1, 'u', column1, column2 from ages;
    insert into verifications (id, identifier, value, expires_at) select column1, column1, '', column2 from ages;
    insert into rate_limits select column1, 1, column2 from ages`);
  await server.runCron();
  const left = "select id from sessions union all select id from verifications union all select key from rate_limits";
  expect(await server.sql(left)).toEqual(Array(3).fill({ id: "live" }));
});
