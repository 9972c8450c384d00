import { expect, type Page } from "@playwright/test";
import { fill, press, signIn, test } from "../support/account-pages.ts";
import { expectAccessible, visit } from "../support/browser.ts";
import { createPerson, PASSWORD, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { visitor } from "../support/visitor.ts";

let server: TestServer;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
});
test.afterAll(() => server.stop());

async function act(page: Page, email: string, action: string) {
  await page.getByLabel("Search users").fill(email);
  await expect(page.getByText("1 user", { exact: true })).toBeVisible();
  await press(page, `Actions for ${email}`);
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

test("a passkey is added, renamed, used and removed", async ({ page, context }) => {
  const devTools = await context.newCDPSession(page);
  await devTools.send("WebAuthn.enable");
  const { authenticatorId } = await devTools.send("WebAuthn.addVirtualAuthenticator", {
    options: {
      protocol: "ctap2",
      transport: "internal",
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  const account = `${server.url}/account`;
  const person = await createPerson(server, "supplier");
  await visit(page, account, person);
  await press(page, "Add a passkey");
  await fill(page, { "Passkey name": "Laptop" });
  await press(page, "Continue");
  await press(page, "Rename Laptop");
  await fill(page, { "Passkey name": "Work laptop" });
  await press(page, "Save");
  await expect(page.getByRole("list", { name: "Passkeys" })).toContainText("Work laptop");
  const { credentials } = await devTools.send("WebAuthn.getCredentials", { authenticatorId });
  expect(credentials).toMatchObject([{ userName: person.email }]);
  await expectAccessible(page, "Account");

  await visit(page, account, null);
  await expect(page.getByRole("button", { name: "Use a passkey" })).toBeVisible();
  await expect(page.getByRole("button", { name: /Google|GitHub/ })).toHaveCount(0);
  // Simulate a passkey used without its PIN or fingerprint. That is only one factor, so it must be refused.
  await devTools.send("WebAuthn.setResponseOverrideBits", { authenticatorId, isBadUV: true });
  await press(page, "Use a passkey");
  await expect(page.getByRole("alert")).toBeVisible();
  await devTools.send("WebAuthn.setResponseOverrideBits", { authenticatorId });
  await press(page, "Use a passkey");
  await press(page, "Remove Work laptop");
  await press(page, "Remove");
  await expect(page.getByText("You have no passkeys.")).toBeVisible();

  await visit(page, account, null);
  await press(page, "Use a passkey");
  await expect(page.getByRole("alert")).toContainText("belongs to no account");
});

test("at 127.0.0.1, the profile and the password are changed and a session is revoked", async ({ page }) => {
  const person = await createPerson(server, "investor");
  await page.goto(`${server.url.replace("localhost", "127.0.0.1")}/investor/profile`);
  await signIn(page, person.email);
  await fill(page, { Organisation: "Made-up Capital" });
  await press(page, "Save profile");
  await expect(page.getByRole("main").getByText("Made-up Capital")).toBeVisible();
  await expectAccessible(page, "Profile");

  await page.getByRole("main").getByRole("link", { name: "Account and security" }).click();
  await press(page, "Revoke");
  await expect.poll(async () => (await person.get("/api/role")).status).toBe(401);
  await fill(page, { "Current password": PASSWORD, "New password": PASSWORD, "Repeat new password": PASSWORD });
  await press(page, "Change password");
  await expect(page.getByLabel("New password", { exact: true })).toHaveAccessibleDescription(/differs/);
  await fill(page, { "New password": "a new password", "Repeat new password": "a new password" });
  await press(page, "Change password");
  await expect(page.getByText("Password changed.")).toBeVisible();
  expect((await visitor(server).signIn(person.email, "a new password")).status).toBe(200);
});

test("an admin corrects a role, bans and unbans, retries a job, and reads the trail", async ({ page }) => {
  const [admin, person] = [await createPerson(server, "admin"), await createPerson(server, "supplier")];
  await server.sql(
    "insert into jobs (kind, subject, status, attempts, error) values ('pin', gen_random_uuid(), 'failed', 4, 'It broke.')",
  );
  await visit(page, `${server.url}/admin`, admin);
  await act(page, person.email, "Correct the role");
  await press(page, "Save role");
  await expect(page.getByRole("cell", { name: "Investor", exact: true })).toBeVisible();
  await act(page, person.email, "Ban");
  await fill(page, { Reason: "Sent spam" });
  await page.getByLabel("Length").selectOption("For a week");
  await press(page, "Ban");
  await expect(page.getByText(/Sent spam \(until/)).toBeVisible();
  await expectAccessible(page, "Users");
  expect((await person.get("/api/role")).status).toBe(401);

  await visit(page, `${server.url}/sign-in`, null);
  await signIn(page, person.email);
  await expect(page.getByRole("alert")).toContainText("banned until");

  await visit(page, `${server.url}/admin`, admin);
  await act(page, person.email, "Unban");
  await press(page, "Unban");
  await page.getByRole("tab", { name: "Failed jobs" }).click();
  await expect(page.getByText("It broke.")).toBeVisible();
  await expectAccessible(page, "Failed jobs");
  await press(page, "Retry");
  await expect(page.getByText("No failed jobs")).toBeVisible();
  await page.getByRole("tab", { name: "Audit trail" }).click();
  await expect(page.getByRole("row")).toContainText(["When", "Retried", "Unbanned", "Sent spam", "Corrected"]);
  await expectAccessible(page, "Audit trail");
});

test("impersonation shows a banner, changes nothing, and has a way back", async ({ page }) => {
  const [admin, person] = [await createPerson(server, "admin"), await createPerson(server, "investor")];
  await visit(page, `${server.url}/admin`, admin);
  await act(page, person.email, "Impersonate");
  await press(page, "Impersonate");
  await expect(page).toHaveURL(`${server.url}/investor/dashboard`);
  await page.goto(`${server.url}/account`);
  const banner = page.getByRole("complementary", { name: "Impersonation" });
  await expect(banner).toContainText(person.email);
  await expect(page.getByRole("button", { name: "Save profile" })).toBeDisabled();
  await expectAccessible(page, "Impersonation");
  expect((await page.request.post(`${server.url}/api/links`)).status()).toBe(403);
  await press(page, "Stop impersonating");
  await expect(page.getByRole("heading", { name: "Admin" })).toBeVisible();
  await expect(banner).toHaveCount(0);
});

test("a report whose file has gone missing shows on the admin page", async ({ page }) => {
  const { id } = await sealReport(await createPerson(server, "investor"), await createPerson(server, "supplier"));
  const bucket = await server.bucket("SEALED");
  await bucket.delete((await bucket.list()).objects.map(({ key }) => key));
  await server.runCron();
  await visit(page, `${server.url}/admin?tab=integrity`, await createPerson(server, "admin"));
  await expect(page.getByRole("list", { name: "Failing checks" })).toContainText(id);
});
