import { expect, type Page, test } from "@playwright/test";
import { chooseFile, downloadFrom, expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { hold, reportingCompany } from "../support/holdings.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

let server: TestServer;
let supplier: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
  supplier = await createPerson(server, "supplier");
});
test.afterAll(() => server.stop());

const STEEL = `Metric,Unit,2025
Scope 1 emissions,tCO2e,200000
Scope 2 emissions (location-based),tCO2e,10000
Revenue,EUR million,400
`;

async function investorWithSteel() {
  const investor = await createPerson(server, "investor");
  const { link } = await sealReport(investor, supplier, STEEL, { supplierName: "Steel" });
  return { investor, steel: link.companyId };
}

const open = (page: Page, path: string, person: Person) =>
  visit(page, `${server.url}/investor/portfolio/${path}`, person);

test("a new investor enters a position, and follows its footprint to the cell and the receipt", async ({ page }) => {
  const faults = await watchForFaults(page);
  await open(page, "footprint", (await investorWithSteel()).investor);
  await page.getByRole("link", { name: "Enter positions" }).click();
  await page.getByRole("button", { name: "Add a position" }).click();
  await page.getByRole("radio", { name: "Steel" }).check();
  await page.getByLabel("Kind").selectOption("listed");
  await page.getByLabel("Value of your shares").fill("10m");
  await expect(page.getByText("Read as 10,000,000")).toBeVisible();
  await page.getByLabel("Company value").fill("5m");
  await page.getByRole("button", { name: "Save position" }).click();
  await expect(page.getByRole("alert")).toContainText("a stake above 100%");
  await expectAccessible(page, "the position's form");
  await page.getByLabel("Company value").fill("500m");
  await page.getByRole("button", { name: "Save position" }).click();
  await expect(page.getByRole("row", { name: /Steel/ })).toContainText("EUR 10,000,000");

  await page.getByRole("link", { name: "Footprint", exact: true }).click();
  await page.getByRole("link", { name: "Financed emissions, Scope 1 and 2: 4,200" }).click();
  await page.reload();
  const sum = page.getByRole("dialog");
  await expect(sum).toContainText("2% × 210,000 tCO₂e = 4,200 tCO₂e");
  await expect(sum).toContainText("2% is EUR 10M ÷ EUR 500M");
  await expectAccessible(page, "a sum");
  expect(JSON.parse(`${await downloadFrom(sum.getByRole("link", { name: "Receipt for Scope 1" }))}`)).toHaveProperty(
    "proof",
  );
  await sum.getByRole("link", { name: "C2 in table.csv" }).click();
  await expect(page).toHaveURL(/\/reports\/[\w-]+\?cell=C2$/);
  await page.goBack();
  await page.goBack();
  await expect(page.getByText("Scope 3 emissions: not reported.").first()).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expectAccessible(page, "the footprint");
  expect(faults).toEqual([]);
});

test("a buyer imports its spend, mends a column, and closes the gap of a missing rate", async ({ page }) => {
  await open(page, "positions", (await investorWithSteel()).investor);
  await page.getByRole("button", { name: "Import" }).click();
  await chooseFile(page, "Partner,Spend (k),Currency\nSteel,8000,USD\nBolt,1000,EUR\nMinus,-4,EUR\n");
  await expect(page.getByText("No column is headed “Company”")).toBeVisible();
  await expect(page.getByLabel("B: Spend (k)")).toHaveValue("amount");
  await page.getByLabel("A: Partner").selectOption("name");
  await expect(page.getByRole("row", { name: /^4 Minus/ })).toContainText("A negative number");
  const confirm = page.getByRole("button", { name: "Import 2 positions" });
  await expect(confirm).toBeDisabled();
  await expectAccessible(page, "the import");
  await page.getByLabel("Leave out the 1 row with an error").check();
  await confirm.click();
  await expect(page.getByRole("row", { name: /Steel/ })).toContainText("USD 8,000,000");

  await page.getByRole("link", { name: "Footprint", exact: true }).click();
  await page.getByRole("link", { name: "Enter rates" }).click();
  await page.getByLabel("1 USD in EUR").fill("0,5");
  await expectAccessible(page, "the settings");
  await page.getByRole("button", { name: "Save settings" }).click();
  await expect(page.getByText("1 USD = 0.5 EUR")).toBeVisible();
  await expectAccessible(page, "the positions");
  await page.getByRole("link", { name: "Footprint", exact: true }).click();
  await expect(page.getByRole("link", { name: "Emissions of purchased goods and services: 2,100" })).toBeVisible();
  await expect(page.getByRole("heading", { name: /Partial/ })).toBeVisible();
  await page.getByRole("button", { name: "Show 1 position: No revenue" }).click();
  await expect(page.getByRole("table", { name: "Suppliers" }).getByRole("rowheader")).toHaveText([/^Bolt/]);
  await page.getByRole("link", { name: "Ask the company Bolt" }).click();
  await expect(page).toHaveURL(/\/investor\/request\?company=.*metrics=finance.revenue/);
});

test("a viewer reads, prints and exports every report, and sees no control that changes anything", async ({ page }) => {
  const { investor, steel } = await investorWithSteel();
  await hold(investor, steel, { kind: "listed", amount: 10e6, companyValue: 500e6 });
  const farm = await reportingCompany(investor, supplier, "Farm", { "ghg.scope1": 70, "flag.fossil": 0 });
  await hold(investor, farm.id, { kind: "loan", amount: 1e6, companyValue: 10e6 });
  await hold(investor, farm.id, { kind: "purchases", amount: 1e6, revenue: 10e6 });
  const controls = page
    .getByRole("main")
    .locator("a, button")
    .filter({ hasText: /^\s*(Add|Import|Change|Ask|Enter)/ });

  await open(page, "positions?open=add", await addColleague(server, investor, "viewer"));
  await expect(page.getByRole("row")).toHaveCount(4);
  await expect(controls.or(page.getByRole("button", { name: /Edit|Delete/ })).or(page.getByRole("dialog"))).toHaveCount(
    0,
  );
  await page.getByRole("link", { name: "Footprint", exact: true }).click();
  await expect(page.getByText("What is missing")).toBeVisible();
  await expect(controls).toHaveCount(0);

  await page.getByRole("link", { name: "Open the report" }).click();
  for (const [name, title] of [
    ["PCAF", "Financed emissions"],
    ["SFDR", "Principal adverse impacts"],
    ["EDCI", "EDCI-aligned metrics"],
    ["Scope 3", "Purchased goods"],
  ]) {
    await page.getByRole("navigation", { name: "Reports" }).getByRole("link", { name }).click();
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
    await expect(controls).toHaveCount(0);
    await expectAccessible(page, name);
    expect((await downloadFrom(page.getByRole("link", { name: "Workbook" }))).subarray(0, 2).toString()).toBe("PK");

    // An A4 sheet is about 700 px wide between its margins.
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 700, height: 1000 });
    await expect(page.getByRole("button", { name: "Print" })).toBeHidden();
    const edges = await page
      .getByRole("table")
      .evaluateAll((tables) => tables.map((table) => table.getBoundingClientRect().right));
    expect(Math.max(...edges), `${name} fits the paper`).toBeLessThanOrEqual(700);
    await page.emulateMedia({ media: "screen" });
  }
});
