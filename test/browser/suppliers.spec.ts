// Four kinds of supplier, each from the request's mail to a sealed report with the ten essentials answered.
import { expect, type Locator, type Page, test } from "@playwright/test";
import { ESSENTIALS } from "../../src/core/frameworks/presets.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { axeViolations, expectAccessible, watchForFaults } from "../support/browser.ts";
import { button, cell, row, sealedFigures, submit } from "../support/checklist.ts";
import { createLink, createPerson, type Person } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const CLEAN = `Metric,Unit,2024,2025
Scope 1 emissions,tCO2e,118,112
Scope 2 emissions (location-based),tCO2e,41,39
Total energy consumption,MWh,640,610
Revenue,EUR,7900000,8400000
Number of employees,headcount,58,61
Women in the workforce,%,24,25
Work-related injuries,count,2,2
Work-related fatalities,count,0,0
Water withdrawal,m3,1310,1240
Waste generated,t,36,38
`;

/** In Finnish, which the reader does not know: electricity, diesel, water, waste, sales, staff, women, mishaps, deaths. */
const COLLOQUIAL = `Ympäristö ja väki,,,
Mikä,yksikkö,2024,2025
Sähköä ostettiin,kWh,190500,184300
Naftaa autoihin,l,40100,42000
Vettä meni,,1310,1240
Roskia vietiin pois,,36,38
Myyntiä,,7900000,8400000
Väkeä töissä,,58,61
joista naisia,,14,15
Haavereita,,3,2
Kuolleita,,0,0
`;

const mail = resendStandIn();
let server: TestServer;
let investor: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true, settings: mail.settings, outbound: mail.outbound });
  investor = await createPerson(server, "investor", { organisation: "Example Capital" });
});
test.afterAll(() => server.stop());

/**
 * Sends a request to a new address, opens its mail and signs in. The page itself counts each press of the pointer, and
 * all typing goes to wherever the page has put the keyboard's focus.
 */
async function arrive(page: Page, address: string, check?: () => Promise<void>) {
  const faults = await watchForFaults(page);
  // The first click is the one in the mail.
  let clicks = 1;
  await page.exposeFunction("countClick", () => clicks++);
  // Playwright stops a press at the window and repeats it if its target has just moved. Only presses that arrive count.
  await page.addInitScript(`document.addEventListener("pointerdown", () => countClick(), true)`);
  const request = {
    supplierName: "Sample Castings",
    supplierEmail: address,
    period: "2025",
    visibility: "confidential",
  };
  const { token } = await createLink(investor, request);
  await expect.poll(() => mail.linkFor(address)).toContain(token);
  await page.goto(mail.linkFor(address));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Example Capital asks for 10 figures for 2025");
  await check?.();
  await button(page, "Mail me a code").click();
  const code = () =>
    mail
      .to(address)
      .findLast(({ text }) => /^\d{6}$/m.test(text))
      ?.text.match(/^\d{6}$/m)?.[0];
  await expect.poll(code).toBeDefined();
  await expect(page.getByLabel("Code from the mail")).toBeFocused();
  await page.keyboard.type(code());
  await expect(button(page, "Start without a file")).toBeVisible();

  return {
    clicks: () => page.evaluate(() => {}).then(() => clicks),
    async chooseFile(text: string) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Choose a file").click()]);
      await chooser.setFiles({ name: "figures.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    },
    /** A choice from a list takes a person two clicks. */
    async select(list: Locator, label: string) {
      clicks += 2;
      await list.selectOption({ label });
    },
    async type(name: string, text: string) {
      await expect(row(page, name).getByPlaceholder("Type the figure")).toBeFocused();
      await page.keyboard.type(text);
    },
    async finish() {
      await expect(page.getByText("10 of 10 answered")).toBeVisible();
      await submit(page);
      const { report } = (await investor.get(`/api/links/${token}`)).body;
      expect(report.checklist).toMatchObject(ESSENTIALS.map((metric) => ({ metric, status: "answered" })));
      await expect.poll(() => mail.to(address).some(({ attachments }) => attachments?.length)).toBe(true);
      expect(faults).toEqual([]);
      console.log(`${test.info().title}: ${clicks} clicks`);
      return { clicks, figures: await sealedFigures(investor, token), report };
    },
  };
}

type Supplier = Awaited<ReturnType<typeof arrive>>;

/** Types the seven essentials that no bill gives. `save` confirms each. */
async function typeTheRest(page: Page, supplier: Supplier, save: () => Promise<void>) {
  const figures = [
    ["Revenue", "8,400,000", "EUR"],
    ["Employees", "61"],
    ["Women in the workforce", "15", "people"],
    ["Work-related injuries", "2"],
    ["Work-related deaths", "0"],
    ["Water withdrawal", "1 240"],
    ["Waste generated", "37,5"],
  ];
  for (const [name, text, unit] of figures) {
    await supplier.type(name, text);
    if (unit) await supplier.select(row(page, name).getByLabel("Unit"), unit);
    await save();
  }
}

const TYPED = {
  "finance.revenue": "8400000 EUR entered",
  "employees.total": "61 count entered",
  "diversity.women": "24.59 % entered",
  "safety.injuries": "2 count entered",
  "safety.fatalities": "0 count entered",
  "water.withdrawal": "1240 m3 entered",
  "waste.generated": "37.5 t entered",
};

test("a clean file", async ({ page }) => {
  const supplier = await arrive(page, "clean@example.com", async () => {
    await expect(page.getByText("Your report is shared only with Example Capital.")).toBeVisible();
    await expect(page.getByText("Women in the workforce")).toBeVisible();
    await expect(page.getByText(/clean@example.com|Gemini|IPFS/)).toHaveCount(0);
    await expectAccessible(page, "the request before sign-in");
  });
  await supplier.chooseFile(CLEAN);
  await expect(row(page, "Scope 1 emissions")).toContainText(/112 tCO₂e.*Read from cell D2.*2024: 118 tCO₂e/);
  expect(await supplier.clicks()).toBeLessThanOrEqual(3);
  await expect(page.getByText("Gemini")).toHaveCount(0);

  const { clicks, figures } = await supplier.finish();
  expect(clicks).toBeLessThanOrEqual(6);
  expect(figures).toEqual({
    "ghg.scope1": "112 tCO2e read",
    "ghg.scope2.location": "39 tCO2e read",
    "energy.total": "610 MWh read",
    "finance.revenue": "8400000 EUR read",
    "employees.total": "61 count read",
    "diversity.women": "25 % read",
    "safety.injuries": "2 count read",
    "safety.fatalities": "0 count read",
    "water.withdrawal": "1240 m3 read",
    "waste.generated": "38 t read",
  });
});

test("a colloquial sheet in an unknown language", async ({ page }) => {
  const supplier = await arrive(page, "colloquial@example.com");
  await supplier.chooseFile(COLLOQUIAL);
  await expect(page.getByText("9 lines with figures were not read")).toBeVisible();
  await expect(page.getByText("No findings")).toHaveCount(0);
  await expectAccessible(page, "a checklist with its file");

  await button(page, "Work it out from your bills").click();
  await supplier.select(page.getByLabel("Country"), "Finland");
  for (const [bill, address] of [
    ["Electricity", "D3"],
    ["Diesel", "D4"],
  ]) {
    await row(page, bill).getByRole("textbox").click();
    await cell(page, address).click();
  }
  await button(page, "Yes, that is all").click();
  await button(page, "Back to the checklist").click();
  for (const [name, address, then] of [
    ["Revenue", "D7", "EUR"],
    ["Employees", "D8", "Next"],
    ["Women in the workforce", "D9", "people"],
    ["Work-related injuries", "D10", "Next"],
    ["Work-related deaths", "D11", "Next"],
    ["Water withdrawal", "D5", "m³"],
    ["Waste generated", "D6", "tonnes"],
  ]) {
    await expect(page.getByText(`Choose the number for ${name} in 2025`)).toBeVisible();
    await cell(page, address).click();
    await button(page, then).click();
  }
  await expect(row(page, "Women in the workforce")).toContainText("15 ÷ 61 = 24.59%");

  const { clicks, figures, report } = await supplier.finish();
  expect(clicks).toBeLessThanOrEqual(30);
  expect(report.findings.filter(({ severity }) => severity !== "note")).toEqual([]);
  expect(figures).toEqual({
    "energy.electricity": "184.3 MWh picked",
    "activity.diesel": "42000 l picked",
    // 42,000 l × 2.57082 kg; 184,300 kWh × 0.059219 kg; 184.3 MWh + 42,000 l × 9.906 kWh.
    "ghg.scope1": "107.97 tCO2e calculated",
    "ghg.scope2.location": "10.91 tCO2e calculated",
    "energy.total": "600.35 MWh calculated",
    "finance.revenue": "8400000 EUR picked",
    "employees.total": "61 count picked",
    "diversity.women": "24.59 % picked",
    "safety.injuries": "2 count picked",
    "safety.fatalities": "0 count picked",
    "water.withdrawal": "1240 m3 picked",
    "waste.generated": "38 t picked",
  });
});

test("bills alone", async ({ page }) => {
  const supplier = await arrive(page, "bills@example.com");
  await button(page, "Start without a file").click();
  await expect(page.getByText("0 of 10 answered")).toBeVisible();
  expect(await supplier.clicks()).toBeLessThanOrEqual(3);

  await button(page, "Work it out from your bills").click();
  await supplier.select(page.getByLabel("Country"), "Germany");
  await row(page, "Electricity").getByRole("textbox").click();
  await page.keyboard.type("184.300\n");
  await button(page, /\(thousands\)/).click();
  await row(page, "Diesel").getByRole("textbox").click();
  await page.keyboard.type("42000\n");
  const results = page.getByRole("region", { name: "What your bills come to" }).getByRole("listitem");
  await expect(results.filter({ hasText: "Scope 2" })).toContainText(/184,300 kWh × 0\.\d+ kg CO₂e\/kWh.*JRC/);
  await expect(results.filter({ hasText: "Scope 1" })).toContainText("Not yet");
  await button(page, "Back to the checklist").click();
  await expect(page.getByRole("alert")).toContainText("Scope 1 and total energy are not worked out");
  await button(page, "Yes, that is all").click();
  await expect(results.filter({ hasText: "Scope 1" })).toContainText(
    /42,000 litres × 2.57082 kg CO₂e\/l.*UK DESNZ, 2025/,
  );

  await button(page, "Use my own factor for electricity").click();
  await page.keyboard.type("0,35");
  await page.keyboard.press("Tab");
  await page.keyboard.type("The national grid operator\n");
  await expect(results.filter({ hasText: "Scope 2" })).toContainText("The national grid operator");
  await expectAccessible(page, "the bills");
  await button(page, "Back to the checklist").click();
  await typeTheRest(page, supplier, () => page.keyboard.press("Enter"));

  const { clicks, figures } = await supplier.finish();
  expect(clicks).toBeLessThanOrEqual(20);
  expect(figures).toEqual({
    "energy.electricity": "184.3 MWh entered",
    "activity.diesel": "42000 l entered",
    "ghg.scope1": "107.97 tCO2e calculated",
    "ghg.scope2.location": expect.stringMatching(/^64\.5\d? tCO2e calculated$/),
    "energy.total": "600.35 MWh calculated",
    ...TYPED,
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  test("no file", async ({ page }) => {
    const supplier = await arrive(page, "phone@example.com");
    const save = () => button(page, "Save").tap();
    await button(page, "Start without a file").tap();
    await page.getByPlaceholder("Type the figure").tap();
    await supplier.type("Scope 1 emissions", "about 100");
    await save();
    await expect(page.getByRole("alert")).toContainText("Type just the number");
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    await page.getByPlaceholder("Type the figure").fill("112");
    await button(page, "Add a note").tap();
    await page.keyboard.type("From our <b>adviser</b>");
    await save();
    await supplier.type("Scope 2 emissions", "39.5");
    await save();
    await supplier.type("Total energy use", "610000");
    await save();
    await typeTheRest(page, supplier, save);

    const { clicks, figures, report } = await supplier.finish();
    expect(clicks).toBeLessThanOrEqual(25);
    expect(report.facts[0].note).toBe("From our <b>adviser</b>");
    expect(figures).toEqual({
      "ghg.scope1": "112 tCO2e entered",
      "ghg.scope2": "39.5 tCO2e entered",
      "energy.total": "610 MWh entered",
      ...TYPED,
    });
  });
});
