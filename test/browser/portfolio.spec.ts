import { expect, type Page, test } from "@playwright/test";
import { downloadFrom, expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { fillPortfolio, sealMixedPortfolio } from "../support/portfolio.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let large: Person;
let mixed: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
  [large, mixed] = await Promise.all([createPerson(server, "investor"), createPerson(server, "investor")]);
  await fillPortfolio(server, large.id, 120);
  const supplier = await createPerson(server, "supplier", { organisation: "Émail Works" });
  await sealReport(large, supplier, "Metric,Unit,2025\nScope 1 emissions,tCO2e,9000\nWaste generated,t,-4\n");
  await sealMixedPortfolio(server, mixed);
});
test.afterAll(() => server.stop());

const openFigures = (page: Page, person: Person, query = "") =>
  visit(page, `${server.url}/investor/portfolio/figures${query}`, person);
const tableOf = (page: Page) => page.getByRole("table", { name: "Companies in 2025" });
const namesIn = (page: Page) => tableOf(page).getByRole("rowheader").getByRole("link");

test("an investor pages, sorts, searches, exports and opens a figure at its cell", async ({ page }) => {
  await openFigures(page, large);
  await page.getByRole("button", { name: "Next" }).click();
  await expect(namesIn(page).first()).toHaveText("Supplier 50");
  await page.getByRole("columnheader", { name: "Scope 1" }).getByRole("button").click();
  await expect(namesIn(page).nth(1)).toHaveText("Supplier 120");
  await page.goBack();
  await expect(page.getByText("51–100 of 121")).toBeVisible();
  await page.getByLabel("Search companies").fill("email");
  await expect(namesIn(page)).toHaveText(["Émail Works"]);

  await page.getByRole("button", { name: "Export" }).click();
  const csv = await downloadFrom(page.getByRole("menuitem", { name: "CSV" }));
  expect(csv.toString()).toContain("Émail Works,2025,ghg.scope1,Scope 1 emissions,9000,tCO2e");

  await page.getByRole("link", { name: "9,000" }).click();
  await expect(page).toHaveURL(/\/reports\/[\w-]+\?cell=C2$/);
});

test("the year, view and metric survive a reload", async ({ page }) => {
  await openFigures(page, large);
  await page.getByLabel("Year", { exact: true }).selectOption("2024");
  await page.getByRole("tab", { name: "Totals" }).click();
  await page.getByRole("button", { name: "Water withdrawal", exact: true }).click();
  await expect(page).toHaveURL(/metric=water/);
  await page.reload();
  await expect(page.getByRole("heading", { name: "Largest contributors in 2024" })).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "Supplier 120" })).toContainText("120 m³");
  await page.getByText("1 company has sent a report, but no figure for 2024").click();
  await expect(page.getByRole("link", { name: "Émail Works" })).toBeVisible();
});

test("intensities are marked as computed, name their gaps, and follow a group into a filter", async ({ page }) => {
  await openFigures(page, mixed);
  await expect(tableOf(page).getByRole("row", { name: "Dune" })).toContainText("typed in");
  await page.getByLabel("Figures or intensities").selectOption("By revenue");
  await expect(page.getByText("computed by Aletheia, not reported")).toBeVisible();
  await expect(
    tableOf(page).getByRole("row", { name: "Alder" }).getByRole("link", { name: "90", exact: true }),
  ).toBeVisible();
  await expect(tableOf(page).getByRole("row", { name: "Cedar" })).toContainText("no SEK rate");
  await expect(tableOf(page).getByRole("row", { name: "Dune" })).toContainText("no revenue");

  await page.getByRole("tab", { name: "Compare" }).click();
  const contributors = page.getByRole("list", { name: "Largest contributors" }).getByRole("link");
  await expect(contributors).toHaveText(["Alder Castings", "Cedar Freight", "Birch Mills"]);
  await expect(page.getByRole("link", { name: "give a rate for SEK" })).toBeVisible();
  await page.getByRole("button", { name: "Manufacturing" }).click();
  await expect(contributors).toHaveText(["Alder Castings", "Birch Mills"]);
  await expect(page.getByLabel("Sector", { exact: true })).toHaveValue("C");
  await page.goBack();
  await expect(contributors).toHaveCount(3);
});

test("a row shows a death, and one Scope 2 figure whose fallback is marked", async ({ page }) => {
  await openFigures(page, mixed);
  await expect(tableOf(page).getByRole("columnheader", { name: "Scope 2" })).toHaveCount(1);
  await expect(tableOf(page).getByRole("row", { name: "Birch" })).toContainText("60market-based");
  await expect(page.getByRole("button", { name: "Scope 2 emissions" })).toContainText(
    /180.*Location-based; 1 by another/,
  );
  await expect(tableOf(page).getByRole("row", { name: "Cedar" })).toContainText("1 death");
  await page.getByRole("link", { name: "Cedar Freight" }).click();
  await expect(page.getByText("It reported 1 work-related death in 2025")).toBeVisible();
});

test("the coverage map tells a figure from a mention", async ({ page }) => {
  await openFigures(page, mixed, "?view=coverage&lacking=303");
  const water = (name: string) => page.getByRole("row", { name }).getByRole("cell").nth(1);
  await expect(water("Birch")).toContainText("Mention");
  await expect(water("Cedar")).toContainText("Nothing");
  await expect(water("Alder")).toHaveCount(0);
  await page.getByLabel("Companies shown").selectOption("All companies");
  await expect(water("Alder")).toContainText("Figure");
});

test("on a phone a company is a card, and nonsense in the address does no harm", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 800 });
  await openFigures(page, mixed, "?view=x&sort=x&per=x&page=-3&sector=x1&country=x&period=x&order=x");
  await page.getByLabel("Order").selectOption("Highest: Employees");
  const cards = page.getByRole("list", { name: "Companies in 2025" }).getByRole("listitem");
  await expect(cards.first()).toContainText(/Cedar Freight.*Employees\s*400/);
  await expect(tableOf(page)).toBeHidden();
});

test("a new investor is told how to begin", async ({ page }) => {
  await openFigures(page, await createPerson(server, "investor"));
  await expect(page.getByRole("link", { name: "Request figures" })).toBeVisible();
});

test("each view is accessible, and fits a phone", async ({ page }) => {
  const faults = await watchForFaults(page);
  await openFigures(page, mixed);
  for (const name of ["Companies", "Compare", "Totals", "GRI coverage"]) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("tabpanel", { name }).getByRole("table").first()).toBeVisible();
    await expectAccessible(page, name);
  }
  expect(faults).toEqual([]);
});
