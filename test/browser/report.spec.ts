import { expect, test } from "@playwright/test";
import { defaultReply, type GeminiStandIn, startGemini } from "../stand-ins/gemini.ts";
import { expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let gemini: GeminiStandIn;
let server: TestServer;
let investor: Person;
let supplier: Person;
test.beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ assets: true, settings: gemini.settings });
  investor = await createPerson(server, "investor");
  supplier = await createPerson(server, "supplier", { email: "accounts@example.com" });
});
test.afterAll(() => Promise.all([server.stop(), gemini.stop()]));

const BILLS =
  "Item,Unit,2024,2025\nElectricity,kWh,131000,120000\nEmployees,,58,61\nWomen,,13,15\nCoffee beans,kg,80,95";
const period = "2025";
const CONFIRMATIONS = {
  calculate: { country: "DE" },
  picks: [{ metric: "diversity.women", period, cell: "D4" }],
  entries: [{ metric: "flag.fossil", period, value: 0, note: "<b>Never</b>" }],
  unavailable: [{ metric: "water.withdrawal", period, reason: "It is part of the rent." }],
};
const METRICS = ["ghg.scope2", "employees.total", "diversity.women", "flag.fossil", "water.withdrawal", "ghg.scope3"];

test("a report opens on its checklist, shows where each answer came from, and prints with its sources", async ({
  page,
}) => {
  const faults = await watchForFaults(page);
  const { token } = await createLink(investor, { period, metrics: METRICS });
  const sealed = await supplier.post(
    `/api/upload/${token}`,
    fileForm(BILLS, "bills.csv", { confirmations: JSON.stringify(CONFIRMATIONS) }),
  );
  const { id } = sealed.body.upload;
  await visit(page, `${server.url}/reports/${id}`, investor);

  await expect(page.getByRole("region", { name: "Summary" })).toContainText(
    /Answered 4 of 6.*Lines left unread 1 of 4/,
  );
  const checklist = page.getByRole("table", { name: "Checklist" });
  await expect(checklist.locator("tbody > tr:first-child")).toHaveText([
    /location-based.*46\.01 tCO₂e.*−8\.4%.*Calculated.*Factor of 2021/,
    /Employees.*61.*Read from the file.*D3/,
    /24\.59%.*Picked in the file.*15 ÷ 61/,
    /fossil fuels.*No.*Typed in.*<b>Never<\/b>/,
    /Water withdrawal.*Not available.*part of the rent/,
    /Scope 3.*Not answered/,
  ]);
  const working = checklist.getByText(/120,000 kWh × 0\.383\d* kg CO₂e\/kWh/);
  await expect(working).toBeHidden();
  await expect(page.getByText("accounts@example.com")).toBeVisible();
  // Two years make no chart.
  await expect(page.getByRole("heading", { name: "Trends" })).toBeHidden();

  await page.emulateMedia({ media: "print" });
  await expect(working).toBeVisible();
  await expect(page.getByText(`Aletheia report ${id} · verify it at ${server.url}/verify`)).toBeVisible();
  await expect(
    page.getByRole("table", { name: "Figures by year" }).getByRole("row", { name: /^Employees/ }),
  ).toHaveText(/61\s*D3\s*58\s*C3/, { useInnerText: true });
  await page.emulateMedia({ media: "screen" });

  await checklist.getByRole("button", { name: /^Show how/ }).click();
  await expect(checklist.getByText(/European Commission JRC, 2024.*Combustion/)).toBeVisible();
  await page.getByRole("link", { name: /Lines left unread/ }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Coffee beans" })).toBeVisible();
  await expectAccessible(page, "a report with every origin");
  expect(faults).toEqual([]);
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
