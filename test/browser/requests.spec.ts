import { expect, type Page, test } from "@playwright/test";
import { resendStandIn } from "../stand-ins/resend.ts";
import { chooseFile, downloadFrom, expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createLink, createPerson, sealReport, TABLE } from "../support/client.ts";
import { inDays, makeOverdue } from "../support/links.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

const resend = resendStandIn();
let server: TestServer;

test.beforeAll(async () => {
  server = await startServer({ assets: true, settings: resend.settings, outbound: resend.outbound });
});
test.afterAll(() => server.stop());

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const newInvestor = () => createPerson(server, "investor", { organisation: "Sample Capital" });

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });

test("one form asks for a preset or a choice of metrics, and its preview is the mail", async ({ page }) => {
  const faults = await watchForFaults(page);
  const investor = await newInvestor();
  await visit(page, `${server.url}/investor/dashboard`, investor);
  await expect(page.getByText("No requests yet")).toBeVisible();
  await link(page, "Request figures").click();
  await page.getByRole("radio", { name: /VSME cap/ }).check();
  await expect(page.getByText("may decline")).toHaveCount(0);
  await button(page, "Choose by hand").click();
  await page.getByLabel("Search metrics").fill("fossil");
  await page.getByRole("checkbox", { name: /Active in fossil fuels/ }).check();
  await expectAccessible(page, "the choice of metrics");
  await button(page, "Done").click();
  await expect(page.getByText("1 metric lies beyond the EU's cap")).toBeVisible();
  await button(page, "Save as a preset").click();
  await page.getByLabel("Name", { exact: true }).fill("Ours");
  await button(page, "Save the preset").click();
  await expect(page.getByRole("radio", { name: /Ours/ })).toBeChecked();

  await page.getByRole("radio", { name: /Public/ }).check();
  await expect(page.getByText("A public file cannot be taken back")).toBeVisible();
  await page.getByLabel("Message").fill("Thank you. See https://pay.example");
  await page.getByLabel("Supplier", { exact: true }).fill("Mock Foods");
  await page.getByLabel("Email address").fill("wrong@example");
  await button(page, "Send the request").click();
  await expect(page.getByText("This is not an email address.")).toBeVisible();
  await expectAccessible(page, "the request form");
  await page.getByRole("radio", { name: /Confidential/ }).check();
  await page.getByLabel("Email address").fill("wrong@example.com");
  const preview = await page.getByLabel("Preview of the mail").locator("div.space-y-3 > *").allInnerTexts();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Your request to Mock Foods is sent" })).toBeFocused();
  await expect.poll(() => resend.to("wrong@example.com")).toHaveLength(1);
  const words = (text: string) => text.replace(/\s+/g, " ").toLowerCase();
  expect(preview.length).toBeGreaterThan(6);
  for (const line of preview) expect(words(resend.to("wrong@example.com")[0].text)).toContain(words(line));
  const [made] = (await investor.get("/api/links")).body.links;
  expect([made.visibility, made.acceptLate, made.metrics.length]).toEqual(["confidential", true, 25]);

  await link(page, "See the requests").click();
  await button(page, "Actions for Mock Foods").click();
  await page.getByRole("menuitem", { name: "Change the address" }).click();
  await page.getByLabel("Email address").fill("right@example.com");
  await button(page, "Save and send").click();
  await expect(page.getByRole("row", { name: /right@example.com/ })).toContainText("Not opened yet");
  await expect.poll(() => resend.to("right@example.com")).toHaveLength(1);
  expect(faults).toEqual([]);
});

test("a list's columns are changed, and it is sent, mended, searched and changed as a whole", async ({
  page,
  context,
}) => {
  const faults = await watchForFaults(page);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const investor = await newInvestor();
  await visit(page, `${server.url}/investor/request`, investor);
  await button(page, "Create a link").click();
  await button(page, "Copy link").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/\/upload\/[0-9a-f]{48}$/);

  await button(page, "Make another request").click();
  await page.getByRole("tab", { name: "A list" }).click();
  const unaddressed = Array.from({ length: 60 }, (_, n) => `Works ${n + 1},`).join("\n");
  await chooseFile(
    page,
    `Supplier,Email,Bought\n=Cerámica,a@example.com,1200\nTypo,b@example\nAgain,A@example.com\n${unaddressed}`,
  );
  await expect(page.getByText("61 ready. 1 row with an error and 1 duplicate will be left out.")).toBeVisible();
  await page.getByLabel("Bought").selectOption("Spend");
  await page.getByLabel("Currency of the spend").selectOption("EUR");
  await expect(page.getByText("Amounts with no clear currency are taken as EUR.")).toBeVisible();
  await page.reload();
  await expect(page.getByText("61 ready.")).toBeVisible();
  await expectAccessible(page, "a checked list");
  await button(page, "Send 61 requests").click();
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([
    "1 mail is on the way.",
    "60 links have no address. Send them yourself.",
    "1 duplicate was left out.",
    "1 row has an error, and was not sent.",
    "61 companies were added to your directory.",
    "Your spend with 1 company was saved.",
  ]);
  await button(page, "Fix 1 row").click();
  await button(page, "Edit row 2").click();
  await page.keyboard.insertText("Mended\tb@example.com");
  await button(page, "Send 1 request").click();
  await link(page, "See the requests").click();
  await expect(page.getByRole("row", { name: /Mended/ })).toContainText("Mailed on");

  await page.getByLabel("Order").selectOption("By name");
  await expect(page.getByRole("row").nth(1)).toContainText("Cerámica");
  await page.getByLabel("Search suppliers").fill("ceramica");
  await expect(page.getByRole("row")).toHaveCount(2);
  await page.reload();
  await page.getByLabel("Search suppliers").clear();
  await expect(page.getByRole("row")).toHaveCount(51);
  await page.getByLabel("Select every open request shown").check();
  await button(page, "Select all that match").click();
  await expect(page.getByText("63 selected")).toBeVisible();
  expect(String(await downloadFrom(button(page, "Save links as CSV")))).toContain(`"'=Cerámica",a@example.com`);
  await button(page, "Revoke").click();
  await button(page, "Revoke 63 links").click();
  await expect(page.getByRole("tab", { name: "Revoked" })).toHaveText("Revoked 63");
  await button(page, "Show more requests").click();
  await expect(page.getByRole("row")).toHaveCount(64);
  expect(faults).toEqual([]);
});

test("an investor chases its suppliers, and sees why one was not mailed", async ({ page }) => {
  const [investor, supplier] = await Promise.all([newInvestor(), createPerson(server, "supplier")]);
  await makeOverdue(server, await createLink(investor, { supplierName: "Late Ltd", supplierEmail: supplier.email }));
  await createLink(investor, { supplierEmail: "quiet@example.com" });
  await expect.poll(() => resend.to("quiet@example.com")).toHaveLength(1);
  await visit(page, resend.to("quiet@example.com")[0].text.match(/\S+\/opt-out\/\S+/)[0], null);
  await button(page, "Stop mails from Sample Capital").click();
  await expect(page.getByRole("heading", { name: "The mails have stopped" })).toBeVisible();
  await expectAccessible(page, "the opt-out");

  await visit(page, `${server.url}/investor/dashboard`, investor);
  await button(page, "Extend all overdue").click();
  await button(page, "Set the due date").click();
  await expect(page.getByRole("row", { name: /Late Ltd/ })).toContainText("in 14 days");
  await button(page, "Remind all").click();
  await button(page, "Send 2 mails").click();
  await button(page, "See why").click();
  await expect(page.getByRole("row")).toHaveText([/Supplier/, /quiet@example.com.*has opted out of your mails/]);
});

test("a supplier asks to correct a report, and the investor grants it", async ({ page }) => {
  const [investor, supplier] = await Promise.all([newInvestor(), createPerson(server, "supplier")]);
  await sealReport(investor, supplier, TABLE, { supplierName: "Mock Foods", period: 2024 });
  await createLink(investor, { supplierEmail: supplier.email, dueAt: inDays(2), visibility: "confidential" });
  await visit(page, `${server.url}/supplier/dashboard`, supplier);
  await page.getByRole("link", { name: "table.csv" }).click();
  await button(page, "Ask for a correction link").click();
  await page.getByLabel("What do you need to correct?").fill("We left out a site.");
  await button(page, "Send the request").click();
  await expect(button(page, "Withdraw")).toBeVisible();

  await visit(page, `${server.url}/investor/dashboard`, investor);
  await expect(page.getByText("We left out a site.")).toBeVisible();
  await page.getByLabel("Select every open request shown").check();
  await expectAccessible(page, "the investor's dashboard");
  await button(page, "Send a link").click();
  await button(page, "Send the link").click();
  await expect(page.getByText("We left out a site.")).toBeHidden();

  await visit(page, `${server.url}/supplier/dashboard`, supplier);
  await expect(page.getByText("Due in 2 days")).toBeVisible();
  await expectAccessible(page, "the supplier's dashboard");
  await page.getByRole("listitem").filter({ hasText: "a correction" }).getByRole("link", { name: "Answer" }).click();
  await expect(page.getByText("Here is the link that you asked for.")).toBeVisible();
});

test("the list puts the overdue first and shows how far each has come, and a viewer gets no controls", async ({
  page,
}) => {
  const [investor, supplier] = await Promise.all([newInvestor(), createPerson(server, "supplier")]);
  const ask = (supplierName: string) => createLink(investor, { supplierName, period: 2024, acceptLate: true });
  await makeOverdue(server, await ask("Late Ltd"));
  await sealReport(investor, supplier, TABLE, { supplierName: "Done Ltd", period: 2024 });
  await sealReport(investor, supplier, TABLE, { supplierName: "Old Ltd", period: 2025 });
  const entries = [{ metric: "employees.total", period: "2024", value: 61, unit: "count" }];
  await supplier.post(`/api/upload/${(await ask("Busy Ltd")).token}/draft`, { confirmations: { entries } });
  const { uploadUrl } = await ask("Curious Ltd");
  const lastOpened = async () => (await investor.get("/api/links")).body.links[0].openedAt;
  await visit(page, uploadUrl, null);
  await expect(page.getByText("Sample Capital").first()).toBeVisible();
  expect(await lastOpened()).toBeNull();
  await page.mouse.move(200, 200);
  await expect.poll(lastOpened).not.toBeNull();

  await visit(page, `${server.url}/investor/dashboard`, await addColleague(server, investor, "viewer"));
  await expect(page.getByRole("row")).toHaveText([
    /Supplier/,
    /Late Ltd.*Overdue/,
    /Curious Ltd.*Opened/,
    /Busy Ltd.*Started.*1 of 10 answered/,
    /Old Ltd.*No 2025 figures.*0 of 10 answered/,
    /Done Ltd.*Submitted.*5 of 10 answered/,
  ]);
  const main = page.getByRole("main");
  await expect(main.getByRole("button").or(main.getByRole("checkbox")).or(link(page, "Request figures"))).toHaveCount(
    0,
  );
});
