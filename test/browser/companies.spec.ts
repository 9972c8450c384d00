import { expect, type Page, test } from "@playwright/test";
import { expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createLink, createPerson, type Person, sealReport } from "../support/client.ts";
import { misreadByOlderReader, scope1Table, totalOf } from "../support/portfolio.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

let server: TestServer;
let accountant: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
  accountant = await createPerson(server, "supplier", { email: "books@ledger.example", organisation: "Ledger" });
});
test.afterAll(() => server.stop());

const open = (page: Page, person: Person, path: string) => visit(page, server.url + path, person);
const click = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const submit = (page: Page, name: string) => page.getByRole("dialog").getByRole("button", { name }).click();

test("an investor adds, edits, finds and archives a company", async ({ page }) => {
  const faults = await watchForFaults(page);
  await open(page, await createPerson(server, "investor"), "/investor/companies");
  await expect(page.getByText("No companies yet")).toBeVisible();
  await click(page, "Add a company");
  await page.getByLabel("Name").fill("<b>Kiln</b> & Co");
  await page.getByLabel("Country").selectOption("Germany");
  await page.getByLabel("Sector").fill("bricks");
  await page.getByLabel("Tags").fill("Fund I, Kilns");
  await submit(page, "Add the company");
  await expect(page.getByText("Give a NACE section or code")).toBeVisible();
  await expectAccessible(page, "the form of a company");
  await page.getByLabel("Sector").fill("23.32");
  await submit(page, "Add the company");
  await expect(page.getByRole("heading", { name: "<b>Kiln</b> & Co" })).toBeVisible();
  await expect(page.getByText("Manufacturing, C23.32")).toBeVisible();

  await click(page, "Edit");
  await page.getByLabel("Name").fill("Kiln Works");
  await submit(page, "Save");
  await expect(page.getByRole("heading", { name: "Kiln Works" })).toBeVisible();
  await page.getByRole("link", { name: "All companies" }).click();
  await page.getByLabel("Tag", { exact: true }).selectOption("Kilns");
  await page.getByRole("link", { name: "Kiln Works" }).click();
  await click(page, "More actions");
  await page.getByRole("menuitem", { name: "Archive" }).click();
  await expect(page.getByText("Its figures still count")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("No company matches")).toBeVisible();
  await page.getByLabel("Archived").click();
  await expect(page.getByRole("link", { name: "Kiln Works" })).toBeVisible();
  expect(faults).toEqual([]);
});

test("the portfolio asks about two companies of one filer, and merging them mends the total", async ({ page }) => {
  const investor = await createPerson(server, "investor");
  await sealReport(investor, accountant, scope1Table("2024", "5000"), { supplierName: "Acme" });
  await sealReport(investor, accountant, scope1Table("2024,2025", "5100,4800"), { supplierName: "Acme Tools" });
  await open(page, investor, "/investor/portfolio/figures?period=2024");
  await page.getByRole("link", { name: "Review them" }).click();
  await expect(page.getByText("books@ledger.example filed for both")).toBeVisible();
  await expectAccessible(page, "the directory");
  await click(page, "Merge…");
  await submit(page, "Merge");
  await expect(page.getByText("Are these the same company?")).toBeHidden();
  await page.getByRole("link", { name: "Acme", exact: true }).click();
  await expect(page.getByRole("row", { name: "Scope 1" })).toContainText(/4,800.*5,100.*was 5,000/);
  await expect(page.getByText("Filed by books@ledger.example (verified)")).toHaveCount(2);
  await expectAccessible(page, "a company");
  await page.getByRole("link", { name: "5,100" }).click();
  await expect(page).toHaveURL(/\/reports\/[\w-]+\?cell=C2$/);
  expect((await totalOf(investor, 2024)).value).toBe(5100);
});

test("a figure is excluded and put back, and a report is moved to a new company", async ({ page }) => {
  const investor = await createPerson(server, "investor");
  await sealReport(investor, accountant, scope1Table("2025", "70000"));
  const { id } = await sealReport(investor, accountant, scope1Table("2025", "30"));
  await open(page, investor, `/reports/${id}`);
  await click(page, "Exclude…");
  await page.getByLabel("What should not count?").selectOption("ghg.scope1 2025");
  await submit(page, "Exclude");
  await expect(page.getByText("Say why it should not count.")).toBeVisible();
  await page.getByLabel("Why?").fill("Another firm's figure");
  await submit(page, "Exclude");
  await expect(page.getByText("0 of 1 figure counts")).toBeVisible();
  expect((await totalOf(investor, 2025)).value).toBe(70_000);
  await page.getByRole("button", { name: "Put back" }).click();
  await expect(page.getByText("Its figure counts.")).toBeVisible();

  await click(page, "Move…");
  await page.getByLabel("Search, or type a new name").fill("Studio");
  await page.getByRole("radio", { name: "Studio Add as a new company" }).check();
  await expectAccessible(page, "moving a report");
  await submit(page, "Move the report");
  await expect(page.getByRole("link", { name: "Studio" }).first()).toBeVisible();
  expect((await totalOf(investor, 2025)).value).toBe(70_030);
});

test("one click asks the supplier to confirm what today's reader reads, and mixed scores are named", async ({
  page,
}) => {
  const investor = await createPerson(server, "investor");
  await sealReport(investor, accountant, scope1Table("2025", "5"), { supplierName: "Birch" });
  const { id } = await sealReport(investor, accountant, scope1Table("2025", "1100"), { supplierName: "Acme" });
  await misreadByOlderReader(server, id, 1100, 1.1);
  await open(page, investor, "/investor/portfolio/figures");
  await expect(page.getByText(/Scores of versions 1 and \d stand side by side/)).toBeVisible();
  await open(page, investor, `/reports/${id}`);
  await expect(page.getByRole("heading", { name: "Today's reader reads 1 figure differently" })).toBeVisible();
  await expect(page.getByRole("table", { name: "Figures that are read differently" })).toContainText(
    /1\.1 tCO₂e.*1,100 tCO₂e/,
  );
  await click(page, "Ask the supplier to confirm");
  await expect(page.getByText("Waiting for a correction")).toBeVisible();
  expect((await accountant.get(`/api/reports/${id}/correction`)).body.link.note).toContain("already in place");
});

test("a viewer sees a company, and no control that would change it", async ({ page }) => {
  const investor = await createPerson(server, "investor");
  const { id, link } = await sealReport(investor, accountant, scope1Table("2025", "5"), { supplierName: "Acme" });
  await createLink(investor, { supplierName: "Acme" });
  await investor.post(`/api/reports/${id}/exclude`, { reason: "Under review" });
  await open(page, await addColleague(server, investor, "viewer"), `/investor/companies/${link.companyId}`);
  await expect(page.getByText("Under review")).toBeVisible();
  await expect(page.getByRole("main").getByRole("button")).toHaveCount(0);
});
