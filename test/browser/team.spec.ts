import { expect } from "@playwright/test";
import { unzipSync } from "fflate";
import { resendStandIn } from "../stand-ins/resend.ts";
import { fill, press, test } from "../support/account-pages.ts";
import { downloadFrom, expectAccessible, visit } from "../support/browser.ts";
import { clientFor, createPerson, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const mail = resendStandIn();
let server: TestServer;

test.beforeAll(async () => {
  const settings = {
    ...mail.settings,
    OPERATOR_CONTACT: "help@example.com",
    PRIVACY_URL: "https://example.com/privacy",
  };
  server = await startServer({ assets: true, settings, outbound: mail.outbound });
});
test.afterAll(() => server.stop());

async function typeMailedCode(page, address: string) {
  const code = () =>
    mail
      .to(address)
      .at(-1)
      ?.text.match(/^\d{6}$/m)?.[0];
  await expect.poll(code).toBeDefined();
  await page.getByLabel("Code from the mail").fill(code());
}

test("an auditor is invited, joins with a mailed code, can only read, and is removed", async ({ page, browser }) => {
  const owner = await createPerson(server, "investor", { name: "Ada", organisation: "Made-up Fund" });
  await sealReport(owner, await createPerson(server, "supplier"), undefined, { supplierName: "Made-up Mills" });
  await visit(page, `${server.url}/team`, owner);
  await expect(page.getByRole("link", { name: "Privacy" })).toHaveAttribute("href", "https://example.com/privacy");
  await press(page, "Invite someone");
  await fill(page, { Email: "auditor@example.com" });
  await page.getByRole("radio", { name: /^Viewer/ }).check();
  await expectAccessible(page, "invite");
  await press(page, "Send the invitation");
  await expect(page.getByText("Invited as viewer")).toBeVisible();

  const auditor = await (await browser.newContext()).newPage();
  await expect.poll(() => mail.linkFor("auditor@example.com")).toBeDefined();
  await auditor.goto(mail.linkFor("auditor@example.com"));
  await fill(auditor, { Email: "auditor@example.com" });
  await press(auditor, "Mail me a code");
  await expectAccessible(auditor, "code");
  await typeMailedCode(auditor, "auditor@example.com");
  await press(auditor, "Join the team");
  await expect(auditor).toHaveURL(/investor\/dashboard/);
  await expect(auditor.getByText("Made-up Mills").first()).toBeVisible();
  await expect(auditor.getByText("View only: Made-up Fund")).toBeVisible();
  await expect(auditor.getByRole("main").getByText("New request")).toHaveCount(0);

  await page.reload();
  await press(page, "Remove auditor");
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await page.getByRole("tab", { name: "Activity" }).click();
  await expect(page.getByRole("list", { name: "Activity" })).toContainText("Ada removed auditor@example.com");
  await expectAccessible(page, "activity");
  await auditor.reload();
  await expect(auditor.getByRole("heading", { level: 1 })).toBeVisible();
  await expect(auditor.getByText(/Made-up (Mills|Fund)/)).toHaveCount(0);
});

test("a key is shown once and revoked, and the team's data is downloaded", async ({ page }) => {
  await visit(page, `${server.url}/team?tab=keys`, await createPerson(server, "investor"));
  await press(page, "Make a key");
  await fill(page, { Name: "Warehouse" });
  await press(page, "Make the key");
  const key = await page.getByText(/^aletheia_/).innerText();
  const status = async () => (await clientFor(server, "", { authorization: `Bearer ${key}` }).get("/api/links")).status;
  expect(await status()).toBe(200);
  await expectAccessible(page, "keys");
  await page.reload();
  await expect(page.getByText(/Last used/)).toBeVisible();
  await expect(page.getByText(key)).toHaveCount(0);
  await press(page, "Revoke Warehouse");
  await press(page, "Revoke");
  await expect(page.getByText("Revoked", { exact: true })).toBeVisible();
  expect(await status()).toBe(401);

  await page.getByRole("tab", { name: "Export" }).click();
  expect(unzipSync(await downloadFrom(page.getByRole("link", { name: "Download the archive" })))).toHaveProperty([
    "keys.json",
  ]);
});

test("a person changes their address, and then deletes the account after seeing what stays", async ({ page }) => {
  const supplier = await createPerson(server, "supplier");
  await sealReport(await createPerson(server, "investor"), supplier);
  await visit(page, `${server.url}/account`, supplier);
  await press(page, "Change the address");
  await fill(page, { "New address": "moved@example.com" });
  await press(page, "Mail me a code");
  await typeMailedCode(page, "moved@example.com");
  await expect(page.getByText("Signed in as moved@example.com")).toBeVisible();

  await press(page, "Delete my account");
  await expect(page.getByRole("dialog")).toContainText("Sealed reports (1)");
  await expectAccessible(page, "deletion");
  await fill(page, { "Type your address to confirm": "moved@example.com" });
  await press(page, "Delete for good");
  await expect(page).toHaveURL(`${server.url}/`);
  expect(await server.sql("select from users where id = $1", [supplier.id])).toEqual([]);
});
