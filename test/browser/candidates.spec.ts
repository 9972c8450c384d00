import { expect, test } from "@playwright/test";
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

  await card.getByRole("button", { name: "Accept 175 tCO₂e" }).click();
  await expect(scope1).toContainText("175");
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
