// Who may answer a request, and that no answer is lost on the way.
import { expect, type Page, test } from "@playwright/test";
import { chooseFile, visit } from "../support/browser.ts";
import { button, expectSaved, openRow, row, sealedFigures, submit, typeFigure } from "../support/checklist.ts";
import { createLink, createPerson, type Person } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

let server: TestServer;
let investor: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
  investor = await createPerson(server, "investor", { organisation: "Example Capital" });
});
test.afterAll(() => server.stop());

async function startWithoutFile(page: Page, request: object = { supplierName: "Sample Castings" }) {
  const supplier = await createPerson(server, "supplier", { name: "Sam" });
  const link = await createLink(investor, { supplierEmail: supplier.email, period: "2025", ...request });
  await visit(page, link.uploadUrl, supplier);
  await button(page, "Start without a file").click();
  await expect(page.getByText("0 of 10 answered")).toBeVisible();
  return { supplier, ...link };
}

test("an answer shows before the server has it, and a failed save is visible and loses nothing", async ({ page }) => {
  const { token } = await startWithoutFile(page);
  const gate = Promise.withResolvers<void>();
  await page.route("**/draft", (route) =>
    route.request().method() === "GET" ? route.continue() : gate.promise.then(() => route.abort()),
  );
  await typeFigure(page, "Employees", "61");
  await typeFigure(page, "Water withdrawal", "1240");
  await expect(row(page, "Water withdrawal")).toContainText("1,240 m³");
  await expect(page.getByText("2 of 10 answered")).toBeVisible();
  await expect(page.getByText("Saving…")).toBeVisible();

  gate.resolve();
  await expect(page.getByRole("alert")).toContainText("Your last answers are not saved yet");
  await button(page, "Review and submit").click();
  await expect(button(page, /^Submit/)).toBeDisabled();
  const warnings: string[] = [];
  page.on("dialog", (dialog) => dialog.accept().then(() => warnings.push(dialog.type())));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Your last answers are not saved yet");
  await expect(page.getByText("2 of 10 answered")).toBeVisible();
  expect(warnings).toEqual(["beforeunload"]);

  // The page tries again by itself.
  await page.unrouteAll();
  await expectSaved(page);
  await submit(page);
  expect(await sealedFigures(investor, token)).toEqual({
    "employees.total": "61 count entered",
    "water.withdrawal": "1240 m3 entered",
  });
});

test("a request is handed over with the answers so far", async ({ page }) => {
  const { token, uploadUrl } = await startWithoutFile(page);
  const colleague = await createPerson(server, "supplier", { name: "Kim" });
  await typeFigure(page, "Employees", "61");
  await expectSaved(page);
  await button(page, "Hand it to a colleague").click();
  await page.getByLabel("Your colleague's email").fill(colleague.email);
  await button(page, "Hand it over").click();
  await expect(page.getByText(`Handed to ${colleague.email}`)).toBeVisible();
  expect((await investor.get(`/api/links/${token}`)).body.link.supplierEmail).toBe(colleague.email);

  await visit(page, uploadUrl, colleague);
  await expect(row(page, "Employees")).toContainText("61");
});

test("when two colleagues answer at once, the answers of both are kept", async ({ page, browser }) => {
  const { supplier, token, uploadUrl } = await startWithoutFile(page);
  await typeFigure(page, "Employees", "61");
  await expectSaved(page);
  const other = await browser.newPage();
  await visit(other, uploadUrl, await addColleague(server, supplier, "member", { name: "Kim" }));
  await expect(row(other, "Employees")).toContainText("61");
  await typeFigure(other, "Waste generated", "38");
  await expectSaved(other);
  await other.close();

  await page.setViewportSize({ width: 375, height: 700 });
  await typeFigure(page, "Water withdrawal", "1240");
  const toast = page.getByText("Kim also worked on this.");
  await expect(toast).toBeVisible();
  const [message, next] = [await toast.boundingBox(), await button(page, "Review and submit").boundingBox()];
  expect(message.y + message.height).toBeLessThanOrEqual(next.y);
  await submit(page);
  expect(Object.keys(await sealedFigures(investor, token)).sort()).toEqual([
    "employees.total",
    "waste.generated",
    "water.withdrawal",
  ]);
});

test("a correction starts from the sealed answers, and another request from an earlier report", async ({ page }) => {
  const { supplier, token } = await startWithoutFile(page, {});
  await chooseFile(page, "Metric,Unit,2025\nWater withdrawal,m3,1240\n");
  await expect(row(page, "Water withdrawal")).toContainText("1,240 m³");
  await typeFigure(page, "Employees", "16");
  await button(page, "Review and submit").click();
  await page.getByLabel("Your company's name").fill("Sample Foundry");
  await button(page, /^Submit/).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Sample Foundry");

  const { id } = (await investor.get(`/api/links/${token}`)).body.report;
  const { link } = (await investor.post(`/api/reports/${id}/correction`, { note: "Only 16 people?" })).body;
  await page.goto(link.uploadUrl);
  await openRow(page, "Employees");
  await button(page, "Change").click();
  await typeFigure(page, "Employees", "61");
  await submit(page);
  const corrected = { "employees.total": "61 count entered", "water.withdrawal": "1240 m3 read" };
  expect(await sealedFigures(investor, link.token)).toEqual(corrected);

  const second = await createPerson(server, "investor");
  const again = await createLink(second, { supplierEmail: supplier.email, period: "2025" });
  await page.goto(again.uploadUrl);
  await button(page, "Start from this").first().click();
  await submit(page);
  expect(await sealedFigures(second, again.token)).toEqual(corrected);

  await page.goto((await createLink(second, { supplierEmail: supplier.email, period: "2026" })).uploadUrl);
  await button(page, "Start without a file").click();
  await expect(row(page, "Employees")).toContainText("2025: 61");
});

test("everyone who cannot answer is told why, and how to go on", async ({ page }) => {
  const supplier = await createPerson(server, "supplier");
  const message = "See https://example.com/<b>now</b>";
  const { token, uploadUrl } = await createLink(investor, {
    supplierName: "Sample Castings",
    supplierEmail: supplier.email,
    message,
  });
  const heading = (name: string) => expect(page.getByRole("heading", { name })).toBeVisible();

  await visit(page, uploadUrl, investor);
  await heading("Waiting for");
  await visit(page, uploadUrl, await addColleague(server, supplier, "viewer"));
  await heading("You can only view this request");
  await visit(page, uploadUrl, await createPerson(server, "investor"));
  await heading("You are signed in as an investor");
  await visit(page, uploadUrl, await createPerson(server, null));
  await button(page, "Continue as a supplier").click();
  await heading("This request was sent to someone else");
  await button(page, "Sign out and continue").click();
  await expect(button(page, "Mail me a code")).toBeVisible();
  await expect(page.getByRole("blockquote")).toHaveText(message);
  await expect(page.getByRole("blockquote").locator("*")).toHaveCount(0);

  await visit(page, uploadUrl, supplier);
  await chooseFile(page, "Metric,Unit,2025\nWater withdrawal,m3,1240\n");
  await button(page, "Review and submit").click();
  await investor.post(`/api/links/${token}/revoke`);
  await button(page, /^Submit/).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("withdrawn");
  await visit(page, uploadUrl, null);
  await heading("This request was withdrawn");
  await page.goto(`${server.url}/upload/${"0".repeat(48)}`);
  await heading("This link cannot be opened");
});
