import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createLink, createPerson, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { totpCode } from "../support/totp.ts";
import { secretOf, visitor } from "../support/visitor.ts";

const mail = resendStandIn();
let server: TestServer;

beforeAll(async () => {
  server = await startServer({ settings: mail.settings, outbound: mail.outbound });
});
afterAll(() => server.stop());

const freshEmail = () => `${randomUUID()}@example.com`;
const otherThan = (code: string) => (code === "000000" ? "000001" : "000000");

async function nextCode(address: string, ask: () => Promise<{ status: number }>) {
  const codes = () => mail.to(address).flatMap(({ text }) => text.match(/^\d{6}$/m) ?? []);
  const before = codes().length;
  expect((await ask()).status).toBe(200);
  await expect.poll(() => codes().length).toBe(before + 1);
  return codes()[before];
}

const signInCode = (email: string) =>
  nextCode(email, () => visitor(server).auth("/email-otp/send-verification-otp", { email }));

describe("signing in with a code", () => {
  test("a request's token sends the code to its address, and the code makes a supplier's account, once", async () => {
    const [email, browser] = [freshEmail(), visitor(server)];
    const { token: linkToken } = await createLink(await createPerson(server, "investor"), { supplierEmail: email });
    let answer: { body: unknown };
    const otp = await nextCode(
      email,
      async () => (answer = await browser.auth("/email-otp/send-verification-otp", { linkToken })),
    );
    const wrong = await browser.auth("/sign-in/email-otp", { linkToken, otp: otherThan(otp) });
    expect(JSON.stringify([answer.body, wrong.body])).not.toContain(email);
    expect(JSON.stringify(await server.sql("select value from verifications"))).not.toContain(`"${otp}`);

    await browser.auth("/sign-in/email-otp", { linkToken, otp, role: "supplier" });
    expect(await browser.user()).toMatchObject({ email, role: "supplier" });
    expect((await browser.get(`/api/links/${linkToken}`)).status).toBe(200);
    expect((await browser.get("/api/account")).body).toMatchObject({ hasPassword: false, providers: [] });
    expect((await visitor(server).auth("/sign-in/email-otp", { linkToken, otp })).status).toBe(400);
  });

  test("it never bypasses a second factor, and changes no role", async () => {
    const person = await createPerson(server, "investor");
    const { totpURI } = (await person.post("/api/auth/two-factor/enable", { password: PASSWORD })).body;
    await server.sql("update users set two_factor_enabled = true where id = $1", [person.id]);
    await server.sql("update two_factors set verified = true where user_id = $1", [person.id]);
    const browser = visitor(server);
    const otp = await signInCode(person.email);
    const answer = await browser.auth("/sign-in/email-otp", { email: person.email, otp, role: "supplier" });
    expect(answer.body).toMatchObject({ twoFactorRedirect: true });
    expect(answer.body.token).toBeUndefined();
    expect(await browser.user()).toBeNull();
    await browser.auth("/two-factor/verify-totp", { code: totpCode(new URL(totpURI).searchParams.get("secret")) });
    expect(await browser.user()).toMatchObject({ email: person.email, role: "investor" });
  });

  test("it removes the password, role and names of a stranger's sign-up with that address", async () => {
    const [email, stranger, owner] = [freshEmail(), visitor(server), visitor(server)];
    await stranger.auth("/sign-up/email", {
      email,
      password: PASSWORD,
      name: "Mallory",
      organisation: "Theirs",
      role: "investor",
    });
    await owner.auth("/sign-in/email-otp", { email, otp: await signInCode(email), role: "supplier" });
    expect(await owner.user()).toMatchObject({ name: email.split("@")[0], organisation: null, role: "supplier" });
    expect((await stranger.signIn(email)).status).toBe(401);
  });

  test("a banned person stays out", async () => {
    const [{ id, email }, browser] = [await createPerson(server, "supplier"), visitor(server)];
    await server.sql("update users set banned = true where id = $1", [id]);
    expect((await browser.auth("/sign-in/email-otp", { email, otp: await signInCode(email) })).status).toBe(403);
  });

  test("five wrong tries end a code, and thirty end the day's", async () => {
    const email = freshEmail();
    const otp = await signInCode(email);
    const guess = async (code: string) =>
      (await visitor(server).auth("/sign-in/email-otp", { email, otp: code })).status;
    for (let tries = 0; tries < 5; tries++) await guess(otherThan(otp));
    expect(await guess(otp)).toBe(403);
    await server.sql("update rate_limits set count = 30 where key = $1", [`code-guesses:${email}`]);
    expect(await guess(await signInCode(email))).toBe(429);
  });
});

describe("changing the address", () => {
  const ask = (person, newEmail: string) => person.post("/api/auth/email-otp/request-email-change", { newEmail });

  test("needs the code from the new address, tells the old one, and ends its reset links", async () => {
    const [person, newEmail] = [await createPerson(server, "investor"), freshEmail()];
    const link = await createLink(person);
    await visitor(server).auth("/request-password-reset", { email: person.email });
    await expect.poll(() => mail.linkFor(person.email)).toBeDefined();
    const token = secretOf(mail.linkFor(person.email), "token");

    const otp = await nextCode(newEmail, () => ask(person, newEmail));
    const change = async (code: string) =>
      (await person.post("/api/auth/email-otp/change-email", { newEmail, otp: code })).status;
    expect([await change(otherThan(otp)), await change(otp)]).toEqual([400, 200]);
    await expect.poll(() => mail.to(person.email).at(-1).text).toContain(newEmail);
    expect((await visitor(server).auth("/reset-password", { token, newPassword: "another password" })).status).toBe(
      400,
    );

    const browser = visitor(server);
    expect([(await browser.signIn(person.email)).status, (await browser.signIn(newEmail)).status]).toEqual([401, 200]);
    expect((await browser.get("/api/links")).body.links).toMatchObject([{ id: link.id }]);
  });

  test("cannot take another account's address, and does not reveal that it has one", async () => {
    const [person, other, free] = [
      await createPerson(server, "investor"),
      await createPerson(server, "supplier"),
      freshEmail(),
    ];
    expect((await ask(person, other.email)).status).toBe(200);
    const otp = await nextCode(free, () => ask(person, free));
    expect(mail.to(other.email)).toEqual([]);
    expect((await person.post("/api/auth/email-otp/change-email", { newEmail: other.email, otp })).status).toBe(400);
  });

  test("needs a recent sign-in", async () => {
    const person = await createPerson(server, "investor");
    await server.sql("update sessions set created_at = now() - interval '31 minutes' where user_id = $1", [person.id]);
    expect((await ask(person, freshEmail())).body.code).toBe("sign-in-again");
  });
});
