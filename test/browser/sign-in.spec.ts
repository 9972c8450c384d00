import { expect, type Page } from "@playwright/test";
import { CONSENT_PAGES, startOAuth } from "../stand-ins/oauth.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { fill, press, signIn, test } from "../support/account-pages.ts";
import { expectAccessible, visit } from "../support/browser.ts";
import { createLink, createPerson, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { totpCode } from "../support/totp.ts";
import { visitor } from "../support/visitor.ts";

const mail = resendStandIn();
let oauth: Awaited<ReturnType<typeof startOAuth>>;
let server: TestServer;

test.beforeAll(async () => {
  oauth = await startOAuth();
  server = await startServer({
    assets: true,
    settings: { ...mail.settings, ...oauth.settings, STAGE: "prod" },
    outbound: async (request) => (await mail.outbound(request)) ?? oauth.outbound(request),
  });
});
test.afterAll(() => Promise.all([server.stop(), oauth.stop()]));

test.beforeEach(({ page }) =>
  page.route(CONSENT_PAGES, async (route) => {
    await route.fulfill({ status: 302, headers: { location: await oauth.consent(route.request().url()) } });
  }),
);

async function openMail(page: Page, email: string, count = 1) {
  await expect.poll(() => mail.to(email).length).toBe(count);
  await page.goto(mail.linkFor(email));
}

async function signUpFrom(page: Page, link: string) {
  await page.goto(link);
  await page.getByRole("banner").getByRole("link", { name: "Sign in" }).click();
  await page.getByRole("link", { name: "Create an account" }).click();
}

const roleOf = async (email: string) =>
  (await server.sql("select party from users where email = $1", [email]))[0].party;
const uploadUrl = async () => (await createLink(await createPerson(server, "investor"))).uploadUrl;

test("a supplier signs up from an upload link, confirms, and is back at the link", async ({ page }) => {
  const [link, email] = [await uploadUrl(), "sam@example.com"];
  await signUpFrom(page, link);
  await expect(page.getByRole("radio", { name: "Supplier" })).toBeChecked();
  await fill(page, { "Repeat password": "something else", Email: "sam", Password: "short" });
  await press(page, "Create account");
  await expect(page.getByLabel("Name")).toBeFocused();
  await expect(page.getByLabel("Email")).toHaveAccessibleDescription(/like name@company.com/);
  await expect(page.getByLabel("Password", { exact: true })).toHaveAccessibleDescription(/at least 8/);
  await expect(page.getByLabel("Repeat password")).toHaveAccessibleDescription(/differ/);
  await expectAccessible(page, "Sign-up");

  await fill(page, { Name: "Sam", Email: "sma@example.com", Password: PASSWORD, "Repeat password": PASSWORD });
  await press(page, "Create account");
  await press(page, "Go back");
  await expect(page.getByLabel("Name")).toHaveValue("Sam");
  await fill(page, { Email: email, Password: PASSWORD, "Repeat password": PASSWORD });
  await press(page, "Create account");
  await press(page, "Send the link again");
  await openMail(page, email, 2);
  await expect(page).toHaveURL(link);
  expect(await roleOf(email)).toBe("supplier");
});

test("a link opened in another browser asks for the password, then confirms", async ({ page }) => {
  const email = "roaming@example.com";
  await visitor(server, "203.0.113.1").auth("/sign-up/email", { name: "Ro", email, password: PASSWORD });
  await page.goto(`${server.url}/sign-in`);
  await signIn(page, email);
  await expect(page.getByRole("heading", { name: "Confirm your address first" })).toBeVisible();
  await openMail(page, email);
  await expect(page.getByText("To finish confirming")).toBeVisible();
  await signIn(page, email);
  await page.getByRole("radio", { name: "Investor" }).check();
  await press(page, "Continue");
  await expect(page).toHaveURL(`${server.url}/investor/dashboard`);
});

test("a forgotten password is reset, and the way back to a private page survives", async ({ page }) => {
  const { email } = await createPerson(server, "investor");
  await page.goto(`${server.url}/investor/profile`);
  await signIn(page, email, "not the password");
  await expect(page.getByRole("alert")).toHaveText("The email address or the password is wrong.");
  await expectAccessible(page, "Sign-in");
  await page.getByRole("link", { name: "Forgot your password?" }).click();
  await expect(page.getByRole("heading", { name: "Reset your password" })).toBeVisible();
  await fill(page, { Email: email });
  await press(page, "Send the link");
  await openMail(page, email);
  for (const password of [PASSWORD, "a new password"]) {
    await fill(page, { "New password": password, "Repeat new password": password });
    await press(page, "Set password");
    await expect(page.getByText(password === PASSWORD ? "differs from your current" : "is changed")).toBeVisible();
  }
  await page.getByRole("link", { name: "Go to sign in" }).click();
  await signIn(page, email, "a new password");
  await expect(page).toHaveURL(`${server.url}/investor/profile`);
  await openMail(page, email);
  await expect(page.getByRole("heading", { name: "This link no longer works" })).toBeVisible();
});

for (const provider of ["Google", "GitHub"]) {
  test(`the role and the upload link survive the round trip to ${provider}`, async ({ page }) => {
    const [link, email] = [await uploadUrl(), `${provider.toLowerCase()}@example.com`];
    oauth.become({ email });
    await signUpFrom(page, link);
    await page.getByRole("radio", { name: "Supplier" }).check();
    const leaving = page.waitForRequest(CONSENT_PAGES);
    await press(page, `Continue with ${provider}`);
    expect(JSON.stringify([(await leaving).url(), (await leaving).headers()])).not.toContain(link.slice(-48));
    await expect(page).toHaveURL(link);
    expect(await roleOf(email)).toBe("supplier");
  });
}

test("someone signed in skips the sign-in page, and never to another site", async ({ page }) => {
  const person = await createPerson(server, "supplier");
  for (const next of ["http://127.0.0.1:1/", "//127.0.0.1:1", "/\\127.0.0.1:1", "/sign-in"]) {
    await visit(page, `${server.url}/sign-in?${new URLSearchParams({ next })}`, person);
    await expect(page).toHaveURL(`${server.url}/supplier/dashboard`);
  }
});

test("two-factor is turned on, challenges a password and Google, and is turned off", async ({ page }) => {
  const person = await createPerson(server, "investor");
  const account = `${server.url}/account`;
  await visit(page, account, person);
  await press(page, "Turn on");
  await fill(page, { Password: "not the password" });
  await press(page, "Continue");
  await expect(page.getByText("This password is wrong.")).toBeVisible();
  await fill(page, { Password: PASSWORD });
  await press(page, "Continue");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await expectAccessible(page, "Two-factor setup");
  const key = await page.getByRole("dialog").locator("code").innerText();
  await fill(page, { "Six-digit code": totpCode(key) });
  await press(page, "Verify");
  const backupCode = await page.getByRole("list", { name: "Backup codes" }).getByRole("listitem").first().innerText();
  await press(page, "I have saved them");

  await visit(page, account, null);
  await signIn(page, person.email);
  await fill(page, { "Six-digit code": totpCode(key) });
  await press(page, "Verify");
  await expect(page).toHaveURL(account);

  await visit(page, account, null);
  oauth.become(person);
  await press(page, "Continue with Google");
  await press(page, "Use a backup code");
  await fill(page, { "Backup code": backupCode });
  await press(page, "Verify");
  await press(page, "Turn off");
  await fill(page, { Password: PASSWORD });
  await press(page, "Continue");
  await expect(page.getByRole("button", { name: "Turn on" })).toBeVisible();
  expect((await visitor(server).signIn(person.email)).body.token).toBeTruthy();
});
