import { expect, test } from "@playwright/test";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { chooseFile, expectAccessible, visit } from "../support/browser.ts";
import { createLink, createPerson } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const TWO_VALUES = `Metric,Unit,2024
Scope 1 emissions,tCO2e,120
Scope 1 emissions,tCO2e,175
Water withdrawal,m3,5000
Boxes shipped,,64
`;

let server: TestServer;
test.beforeAll(async () => {
  server = await startServer({ assets: true });
});
test.afterAll(() => server.stop());

test("a supplier accepts a likely figure, undoes it, accepts another and seals it", async ({ page }) => {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  await visit(page, (await createLink(investor)).uploadUrl, supplier);
  await chooseFile(page, TWO_VALUES);
  const card = page.getByRole("region", { name: "Likely figures" });
  const scope1 = page.getByRole("table", { name: "Figures by year" }).getByRole("row", { name: /Scope 1/ });
  await expect(card.getByRole("button", { name: /^Accept/ })).toHaveCount(1);
  await card.getByRole("button", { name: "Show 1 alternative" }).click();
  await expectAccessible(page, "likely figures");

  await card.getByRole("button", { name: "Show C2" }).click();
  await expect(page.getByRole("dialog", { name: "In the file: C2" })).toBeVisible();
  await page.keyboard.press("Escape");

  await card.getByRole("button", { name: "Accept 120 tCO₂e" }).click();
  await expect(scope1).toContainText("120");
  await expect(card.getByRole("button", { name: "Undo" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(scope1).toHaveCount(0);

  await expect(page.getByRole("link", { name: "Check 1 likely figure" })).toBeVisible();
  await page.getByRole("button", { name: "Review and seal" }).click();
  await expect(page.getByRole("dialog")).toContainText("1 likely figure is not accepted, and will not count.");
  await page.getByRole("button", { name: "Back to the preview" }).click();

  await card.getByRole("button", { name: "Accept 175 tCO₂e" }).click();
  await expect(scope1).toContainText("175");
  await expect(page.getByRole("link", { name: /likely figure/ })).toHaveCount(0);
  await page.getByRole("button", { name: "Review and seal" }).click();
  await page.getByRole("button", { name: "Seal and submit" }).click();

  await expect(page.getByRole("heading", { name: "Confirmed at upload" })).toBeVisible();
  await expect(page.getByText("Scope 1 emissions, 2024: picked from C3")).toBeVisible();
  await expect(scope1).toContainText(/175\s*picked/);
  await expect(page.locator("#figures")).toContainText(/\d of 4 lines with figures (was|were) left unread/);
});

test("a likely figure asks for the currency and the year that its file lacks", async ({ page }) => {
  await visit(page, `${server.url}/upload`, await createPerson(server, "supplier"));
  await chooseFile(page, "Metric,Unit,Value\nEmployees,count,50\nRevenue,,700\n");
  const revenue = page
    .getByRole("region", { name: "Likely figures" })
    .getByRole("listitem")
    .filter({ hasText: "Revenue" });
  await revenue.getByLabel("Unit of Revenue").selectOption("thousand SEK");
  await revenue.getByLabel("Year of Revenue").fill("2025");
  await revenue.getByRole("button", { name: "Accept" }).click();
  await expect(revenue).toContainText("700,000 SEK");
  await expect(page.getByText("Revenue, 2025: picked from C3, unit thousand SEK")).toBeVisible();
});

test("a workbook opens at its newest figure, and its lines can be listed by sheet", async ({ page }) => {
  const columns = ["Metric", "Unit", "2023", "2024"].map((header) => ({ header, width: 20 }));
  const book = writeXlsx([
    { name: "Shipping", columns, rows: [["Boxes shipped", null, 60, 64]] },
    { name: "Water", columns, rows: [["Water withdrawal", "m3", 5000, null]] },
    { name: "People", columns, rows: [["Employees", "count", 48, 50]] },
  ]);
  await visit(page, `${server.url}/upload`, await createPerson(server, "supplier"));
  await chooseFile(page, Buffer.from(await book.arrayBuffer()), "book.xlsx");
  await expect(page.getByLabel("Sheet", { exact: true })).toHaveValue("People");

  const lines = page.getByRole("table", { name: "Lines of the file" }).getByRole("button", { name: /^Edit/ });
  await expect(lines).toHaveCount(3);
  await page.getByLabel("Where the lines are").selectOption("Shipping");
  await expect(lines).toHaveAccessibleName("Edit Boxes shipped");
  await expectAccessible(page, "a workbook's preview");
});
