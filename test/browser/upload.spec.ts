import { expect, type Page, test } from "@playwright/test";
import { defaultReply, startGemini } from "../stand-ins/gemini.ts";
import { chooseFile, downloadFrom, visit } from "../support/browser.ts";
import { createLink, createPerson, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const DOUBTFUL = `Indicator,Unit,Value
Scope 1 emissions,,1.2
Scope 3 emissions,,8.4
Water withdrawal,m3,5000
Stuff we threw out,t,310
`;

let server: TestServer;
let gemini: Awaited<ReturnType<typeof startGemini>>;
let investor: Person;
let supplier: Person;

test.beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ assets: true, settings: gemini.settings });
  investor = await createPerson(server, "investor", { organisation: "Example Capital" });
  supplier = await createPerson(server, "supplier");
});
test.afterAll(() => Promise.all([server.stop(), gemini.stop()]));

const figures = (page: Page) => page.getByRole("table", { name: "Figures by year" }).locator("tbody tr");

test("a supplier settles doubts, keeps the answers over a reload, and starts afresh with another file", async ({
  page,
}) => {
  const link = await createLink(investor, { period: "2025", visibility: "confidential" });
  await visit(page, link.uploadUrl, supplier);
  await expect(page.getByRole("heading", { name: "Example Capital asks for your 2025" })).toBeVisible();
  await expect(page.getByText(/^Confidential\./)).toBeVisible();
  await expect(page.getByText(/Google's Gemini/)).toBeVisible();
  expect(String(await downloadFrom(page.getByRole("link", { name: "CSV" })))).toContain("2025");
  await chooseFile(page, DOUBTFUL);

  await page.getByLabel("Year", { exact: true }).fill("2025");
  await page.keyboard.press("Enter");
  await expect(figures(page).first()).toContainText("no unit");
  const question = page.locator("form", { hasText: "Which unit are these 2 in?" });
  await question.getByRole("combobox").selectOption("thousand tCO2e");
  await question.getByRole("button", { name: "Confirm" }).click();

  await page.getByRole("button", { name: "Edit Stuff we threw out" }).click();
  await page.getByRole("dialog").getByLabel("Metric").selectOption("waste.generated");
  await page.getByRole("button", { name: "Apply" }).click();
  await page.getByLabel("Select Water withdrawal").check();
  await page.getByRole("button", { name: "Ignore", exact: true }).click();
  const settled = [/Scope 1.*1,200/, /Scope 3.*8,400/, /Waste generated.*310/];
  await expect(figures(page)).toHaveText(settled);

  await page.reload();
  await expect(figures(page)).toHaveText(settled);
  await page.getByRole("button", { name: "Undo: Water withdrawal" }).click();
  await expect(figures(page)).toHaveCount(4);

  await chooseFile(page, "", "empty.csv");
  await expect(page.getByRole("alert")).toContainText("empty.csv could not be used");
  await expect(figures(page)).toHaveCount(4);
  await chooseFile(page, TABLE, "other.csv");
  await expect(figures(page).first()).toContainText("1,100");
  await expect(page.getByRole("heading", { name: "Your answers" })).toBeHidden();
  await page.getByRole("button", { name: "Review and seal" }).click();
  await expect(page.getByRole("dialog")).toContainText("No figure for 2025");
  expect((await investor.get(`/api/links/${link.token}`)).body.link.status).toBe("pending");

  await investor.post(`/api/links/${link.token}/revoke`);
  await page.getByRole("button", { name: "Seal and submit" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("withdrawn");
  await page.reload();
  await expect(page.getByRole("heading", { name: "This link was withdrawn" })).toBeVisible();
});

test("a dropped file becomes a private check that is listed, and can be deleted", async ({ page }) => {
  await visit(page, `${server.url}/upload`, await createPerson(server, "investor"));
  await chooseFile(page, Buffer.alloc(10 * 1024 * 1024 + 1), "huge.csv");
  await expect(page.getByRole("alert")).toContainText("10 MiB");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "<b>dropped.csv"));
    return transfer;
  }, TABLE);
  await page.getByText("Drop the spreadsheet").dispatchEvent("drop", { dataTransfer });
  await page.getByRole("button", { name: "Save this check" }).click();
  await expect(page).toHaveURL(/\/reports\//);

  await page.goto(`${server.url}/upload`);
  await expect(page.getByText("Drop the spreadsheet")).toBeVisible();
  await page.getByRole("link", { name: "<b>dropped.csv" }).click();
  await expect(page.getByRole("heading", { name: "<b>dropped.csv" })).toBeVisible();
  const address = page.url();
  await page.getByRole("button", { name: "Delete <b>dropped.csv" }).click();
  await page.getByRole("button", { name: "Delete the check" }).click();
  await expect(page.getByText("None yet")).toBeVisible();
  await page.goto(address);
  await expect(page.getByRole("heading", { name: "This report cannot be shown" })).toBeVisible();
});

test("a figure opens at its cell, however far down, with its conversion", async ({ page }) => {
  const filler = Array.from({ length: 330 }, (_, index) => `Cost centre ${index},EUR,${index}\n`).join("");
  const { id } = await sealReport(investor, supplier, `Metric,Unit,2025\n${filler}Total energy consumption,GJ,7200\n`);
  await visit(page, `${server.url}/reports/${id}`, investor);
  await figures(page)
    .getByRole("button", { name: /2,000 MWh/ })
    .click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("7,200 GJ ÷ 3.6 = 2,000 MWh");
  await expect(dialog.locator("[aria-current]")).toHaveText("7200");
  await expect(dialog.locator("[aria-current]")).toBeInViewport();
  await page.keyboard.press("Escape");
  await expect(figures(page).getByRole("button")).toBeFocused();

  // Click the chart's only bar. It is a little to the right of the centre, because of the axis on the left.
  const chart = page.getByRole("img", { name: /a bar chart/ });
  const width = await chart.evaluate((canvas) => canvas.clientWidth);
  await chart.click({ position: { x: width / 2 + 15, y: 110 } });
  await expect(dialog.getByRole("heading")).toHaveText("Total energy use, 2025");
  await dialog.getByLabel("Go to row").fill("42");
  await page.keyboard.press("Enter");
  await expect(dialog.getByText("Rows 42–141 of 332")).toBeVisible();

  await page.goto(`${server.url}/reports/${id}?cell=A150`);
  await expect(dialog.locator("[aria-current]")).toHaveText("Cost centre 148");
});

test("a failed narrative is retried from the page, and arrives labelled as Gemini's", async ({ page }) => {
  await expect.poll(() => server.sql("select 1 from jobs where kind = 'narrative' and status = 'pending'")).toEqual([]);
  gemini.script("narrative", { status: 400 });
  const { id } = await sealReport(investor, supplier);
  await visit(page, `${server.url}/reports/${id}`, investor);
  await expect(page.getByText("Computed from the figures by fixed rules.")).toBeVisible();
  const gate = Promise.withResolvers<void>();
  gemini.script("narrative", (request) => ({ ...defaultReply(request), wait: gate.promise }));
  await page.getByRole("button", { name: "Retry the narrative" }).click();
  await expect(page.getByText(/^Gemini's narrative is pending/)).toBeVisible();
  gate.resolve();
  await expect(page.getByText(/^Written by Gemini/)).toBeVisible();
});
