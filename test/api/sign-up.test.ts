import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createPerson, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { confirmFrom, secretOf, visitor } from "../support/visitor.ts";

const mail = resendStandIn();
const HOME = "203.0.113.1";
const ELSEWHERE = "198.51.100.1";
let server: TestServer;

const freshEmail = () => `${randomUUID()}@example.com`;

async function nextLink(email: string, ask: () => Promise<{ status: number }>) {
  const before = mail.to(email).length;
  expect((await ask()).status).toBe(200);
  await expect.poll(() => mail.to(email).length).toBe(before + 1);
  return mail.linkFor(email) as string;
}

function signUp(person: ReturnType<typeof visitor>, email: string, more = {}) {
  return nextLink(email, () => person.auth("/sign-up/email", { name: "Ada", email, password: PASSWORD, ...more }));
}

describe("a deployed stage with a mail key", () => {
  beforeAll(async () => {
    const settings = { ...mail.settings, STAGE: "prod", ADMIN_EMAILS: "Boss@example.com" };
    server = await startServer({ settings, outbound: mail.outbound });
  });
  afterAll(() => server.stop());

  test("an account works only once its address is confirmed, and keeps the role chosen at sign-up", async () => {
    const [ada, email] = [visitor(server, HOME), freshEmail()];
    const link = await signUp(ada, email, {
      role: "supplier",
      organisation: "Made-up Mills",
      callbackURL: "/upload/a",
    });
    expect(mail.to(email)[0].html).toContain("Confirm my address");
    expect((await ada.signIn(email)).body.code).toBe("EMAIL_NOT_VERIFIED");
    expect(link.split("#")[0]).toBe(`${server.url}/sign-in?next=%2Fupload%2Fa`);
    expect((await confirmFrom(link, ada)).status).toBe(200);
    expect(await ada.user()).toMatchObject({ email, role: "supplier", organisation: "Made-up Mills", isAdmin: false });

    const latecomer = visitor(server, HOME);
    await confirmFrom(link, latecomer);
    expect(await latecomer.user()).toBeNull();
    expect((await latecomer.signIn(email.toUpperCase())).status).toBe(200);
    expect(server.logs.join("\n")).not.toContain(secretOf(link, "confirmation"));
  });

  test("ADMIN_EMAILS makes an admin only of a confirmed address", async () => {
    const boss = visitor(server, HOME);
    const link = await signUp(boss, "boss@example.com");
    expect(await server.sql("select 1 from users where role = 'admin'")).toEqual([]);
    await confirmFrom(link, boss);
    expect((await boss.get("/api/admin/actions")).body.actions).toMatchObject([
      { action: "grant-admin", adminId: null, targetEmail: "boss@example.com" },
    ]);
  });

  test("opening the link of a stranger's sign-up does not activate the stranger's password, even from one IP address", async () => {
    const [stranger, owner, email] = [visitor(server, HOME), visitor(server, HOME), freshEmail()];
    const strangersLink = await signUp(stranger, email, { password: "the stranger's" });
    expect((await confirmFrom(strangersLink, owner)).body.code).toBe("password-needed");
    const oldStyle = `/api/auth/verify-email?token=${secretOf(strangersLink, "confirmation")}`;
    expect((await owner.get(oldStyle)).headers.get("location")).toMatch(/^\/sign-in#confirmation=/);
    expect((await stranger.signIn(email, "the stranger's")).status).toBe(403);

    const ownLink = await signUp(owner, email);
    await confirmFrom(ownLink, owner);
    expect((await owner.user()).email).toBe(email);
    expect((await stranger.signIn(email, "the stranger's")).status).toBe(401);
  });

  test("in another browser the link confirms together with the password, and only its own address", async () => {
    const [email, other] = [freshEmail(), freshEmail()];
    const link = await signUp(visitor(server, HOME), email, { callbackURL: "/sign-in?next=/upload/a" });
    await signUp(visitor(server, HOME), other);
    const phone = visitor(server, ELSEWHERE);
    const page = new URL(link);
    expect(page.searchParams.get("next")).toBe("/upload/a");
    const confirm = (address, password) =>
      phone.auth("/sign-in/email", { email: address, password, confirmation: secretOf(link, "confirmation") });
    expect((await confirm(email, "a wrong password")).status).toBe(401);
    expect((await confirm(other, PASSWORD)).status).toBe(403);
    expect((await confirm(email, PASSWORD)).status).toBe(200);
    expect((await phone.user()).email).toBe(email);
  });

  test("signing up with a taken address answers alike, changes nothing and tells its owner", async () => {
    const owner = await createPerson(server, "investor");
    await signUp(visitor(server, HOME), owner.email, { password: "another password", role: "supplier" });
    expect(mail.to(owner.email)[0].subject).toBe("You already have an account");
    expect((await owner.get("/api/role")).body.role).toBe("investor");
    expect((await visitor(server).signIn(owner.email)).status).toBe(200);
  });

  test.each([
    [{ password: "seven77" }, 400],
    [{ password: "x".repeat(129) }, 400],
    [{ role: "admin" }, 400],
    [{ name: "two\nlines" }, 400],
    [{ name: "nul\0" }, 400],
    [{ callbackURL: "https://elsewhere.example/" }, 403],
    [{ callbackURL: "//elsewhere.example/" }, 403],
  ])("a sign-up with %j is refused", async (change, status) => {
    const email = freshEmail();
    const answer = await visitor(server).auth("/sign-up/email", { name: "Ada", email, password: PASSWORD, ...change });
    expect(answer).toMatchObject({ status, body: { success: false, error: expect.any(String) } });
    expect(await server.sql("select 1 from users where email = $1", [email])).toEqual([]);
  });

  test("a reset needs a different password, works once, and ends every session and older link", async () => {
    const [owner, browser] = [await createPerson(server, "investor"), visitor(server)];
    const askForToken = async () => {
      const link = await nextLink(owner.email, () => browser.auth("/request-password-reset", { email: owner.email }));
      expect(link.split("#")[0]).toBe(`${server.url}/reset-password`);
      return secretOf(link, "token");
    };
    const [older, token] = [await askForToken(), await askForToken()];
    expect(JSON.stringify(await server.sql("select * from verifications"))).not.toContain(token);
    const reset = (token, newPassword) => browser.auth("/reset-password", { token, newPassword });
    expect((await reset(token, PASSWORD)).body.code).toBe("SAME_PASSWORD");
    expect((await reset(token, "a new password")).status).toBe(200);
    expect((await reset(token, "a third password")).status).toBe(400);
    expect((await reset(older, "a third password")).status).toBe(400);
    expect((await owner.get("/api/role")).status).toBe(401);
    expect((await browser.signIn(owner.email, "a new password")).status).toBe(200);
    expect(server.logs.join("\n")).not.toContain(token);
  });

  test("links in the form that release 0.1.0 mailed still work", async () => {
    const [ada, email] = [visitor(server, HOME), freshEmail()];
    const confirmation = secretOf(await signUp(ada, email), "confirmation");
    const confirmed = await ada.get(`/api/auth/verify-email?token=${confirmation}&callbackURL=/account`);
    expect([confirmed.headers.get("location"), (await ada.user()).email]).toEqual(["/account", email]);

    const token = secretOf(await nextLink(email, () => ada.auth("/request-password-reset", { email })), "token");
    const opened = await ada.get(`/api/auth/reset-password/${token}?callbackURL=/reset-password`);
    expect(opened.headers.get("location")).toBe(`${server.url}/reset-password?token=${token}`);
  });

  test("a mail is retried through a passing failure, and a lasting one is logged", async () => {
    mail.failNext(500);
    await signUp(visitor(server), freshEmail());
    mail.failNext(403, "validation_error");
    await visitor(server).auth("/sign-up/email", { name: "Ada", email: freshEmail(), password: PASSWORD });
    await expect.poll(() => server.logs.find((line) => line.includes("mail.failed"))).toContain("MAIL_FROM");
  });
});

describe("other stages", () => {
  const account = { name: "Ada", email: "ada@example.com", password: PASSWORD };

  test("locally with no key the link is printed, for the name that the caller used", async ({ onTestFinished }) => {
    const local = await startServer();
    onTestFinished(local.stop);
    const url = local.url.replace("localhost", "127.0.0.1");
    const ada = visitor({ url });
    await ada.auth("/sign-up/email", account);
    const printed = () => local.logs.join("\n").match(/http:\S+#confirmation\S+/)?.[0];
    await expect.poll(printed).toContain(url);
    await confirmFrom(printed(), ada);
    expect((await ada.user()).email).toBe(account.email);
  });

  test("a deployed stage with no key has no passwords, and says why", async ({ onTestFinished }) => {
    const bare = await startServer({ settings: { STAGE: "prod" } });
    onTestFinished(bare.stop);
    const ada = visitor(bare);
    expect((await ada.get("/api/session")).body.features.password).toBe(false);
    for (const path of ["/sign-up/email", "/sign-in/email", "/request-password-reset", "/send-verification-email"]) {
      expect((await ada.auth(path, account)).body.error).toContain("cannot send mail");
    }
  });

  test("a preview stage mails only its admins", async ({ onTestFinished }) => {
    const settings = { ...mail.settings, STAGE: "pr-1", MAIL_AUDIENCE: "admins", ADMIN_EMAILS: "chief@example.com" };
    const preview = await startServer({ settings, outbound: mail.outbound });
    onTestFinished(preview.stop);
    await visitor(preview).auth("/sign-up/email", account);
    await signUp(visitor(preview), "chief@example.com");
    expect(preview.logs.join("\n")).toContain("mail.withheld");
    expect(mail.to(account.email)).toEqual([]);
  });
});
