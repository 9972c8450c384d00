import { createHash } from "node:crypto";
import { expect, test } from "@playwright/test";
import Papa from "papaparse";
import { chooseFile, downloadFrom, visit, watchForFaults } from "../support/browser.ts";
import { button, openRow, row, submit } from "../support/checklist.ts";
import { createPerson, PASSWORD } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const FIRST = `Indicator,Unit,2024,2025
Scope 1 emissions,kt CO2e,1.2,1.1
Total energy consumption,GJ,"36,000","32,400"
Water withdrawal,,52,90
`;
const CORRECTED = FIRST.replace("1.2,1.1", "1.3,1.1").replace(",,52,90", ",megalitres,52,50");

const sha256 = (content: string | Buffer) => createHash("sha256").update(content).digest("hex");

let server: TestServer;
test.beforeAll(async () => {
  server = await startServer({ assets: true });
});
test.afterAll(() => server.stop());

test("from a bulk request, through checklist, seal and correction, to the portfolio's export", async ({
  page: desk,
  browser,
}) => {
  test.slow();
  const investor = await createPerson(server, "investor", { organisation: "Example Capital" });
  const supplier = await createPerson(server, "supplier", { organisation: "Sample Castings" });
  const plant = await browser.newPage();
  const faults = await Promise.all([watchForFaults(desk), watchForFaults(plant)]);

  await test.step("the investor asks two suppliers at once", async () => {
    await visit(desk, `${server.url}/investor/dashboard`, investor);
    await desk.getByRole("link", { name: "Request figures" }).first().click();
    await desk.getByRole("tab", { name: "A list" }).click();
    await desk.getByLabel("Reporting year").selectOption("2025");
    await desk
      .getByLabel("Suppliers", { exact: true })
      .fill(`Sample Castings,${supplier.email}\nSample Freight,freight@example.com`);
    await desk.getByRole("button", { name: "Send 2 requests" }).click();
    await expect.poll(async () => (await investor.get("/api/links")).body.links).toHaveLength(2);
  });

  await test.step("the supplier opens the link, signs in and comes back to it", async () => {
    const [link] = (await supplier.get("/api/links")).body.links;
    await plant.goto(link.uploadUrl);
    await plant.getByRole("link", { name: "Sign in" }).click();
    await expect(plant).toHaveURL(/sign-in/);
    await plant.getByLabel("Email").fill(supplier.email);
    await plant.getByLabel("Password", { exact: true }).fill(PASSWORD);
    await plant.getByRole("main").getByRole("button", { name: "Sign in", exact: true }).click();
    await expect(plant.getByRole("heading", { name: "Example Capital asks for 10 figures for 2025" })).toBeVisible();
  });

  await test.step("the supplier confirms a unit, explains a jump, seals, and gets the receipt", async () => {
    await chooseFile(plant, FIRST, "castings.csv");
    const water = await openRow(plant, "Water withdrawal");
    await expect(water).toContainText("Needs a unit");
    await water.getByLabel("Another unit").selectOption("megalitres");
    await button(plant, "Use it").click();
    await expect(water).toContainText(/90,000 m³.*2024: 52,000 m³.*rose 73%/);
    await openRow(plant, "Water withdrawal");
    await water.getByRole("button", { name: "Explain it" }).click();
    await plant.getByLabel("Your explanation").fill("A main burst in <b>March</b>.");
    await plant.getByRole("button", { name: "Save the explanation" }).click();
    await submit(plant);
    const receipt = await downloadFrom(plant.getByRole("link", { name: "Save your receipt" }));
    expect(JSON.parse(receipt.toString()).statement).toContain(sha256(FIRST));
  });

  await test.step("the investor reads the report, and its download has the hash shown", async () => {
    await desk.goto(`${server.url}/investor/dashboard`);
    await desk
      .getByRole("row", { name: /Sample Castings/ })
      .locator("a[href^='/reports/']")
      .first()
      .click();
    await expect(desk.getByText("A main burst in <b>March</b>.")).toBeVisible();
    await expect(desk).toHaveTitle("Sample Castings, 2025 · Aletheia");

    const original = await downloadFrom(desk.getByRole("link", { name: /^Download the original/ }));
    expect(original.toString()).toBe(FIRST);
    await expect(desk.getByText(sha256(original), { exact: true })).toBeVisible();
  });

  await test.step("the investor asks for a correction, and the supplier seals it", async () => {
    await desk.getByRole("button", { name: "Ask for a correction" }).click();
    await desk.getByLabel("What should be corrected?").fill("Please check the water meter.");
    await desk.getByRole("button", { name: "Send the link" }).click();
    await expect(desk.getByText("Waiting for a correction from Sample Castings")).toBeVisible();
    await plant.goto(`${server.url}/supplier/dashboard`);
    await plant.getByRole("link", { name: /^(Answer|Continue)/ }).click();
    await expect(plant.getByRole("heading", { name: "asks for a correction for 2025" })).toBeVisible();
    await expect(plant.getByText("Please check the water meter.")).toBeVisible();
    await expect(row(plant, "Water withdrawal")).toContainText("90,000 m³");
    await chooseFile(plant, CORRECTED, "castings-corrected.csv");
    await expect(row(plant, "Water withdrawal")).toContainText("50,000 m³");
    await submit(plant);
  });

  await test.step("the old report leads to the new one, which shows each changed figure", async () => {
    await desk.reload();
    await desk.getByRole("link", { name: "Open the correction" }).click();
    await expect(desk.getByRole("table", { name: "Changed figures" }).locator("tbody tr")).toHaveText([
      /Water withdrawal2025.*90,000 m³.*50,000 m³−44%/,
      /Scope 1 emissions2024.*1,200 tCO₂e.*1,300 tCO₂e\+8.3%/,
    ]);
    await desk.getByRole("button", { name: /90,000 m³/ }).click();
    await expect(desk.getByRole("dialog").locator("[aria-current]")).toHaveText("90");
    await desk.keyboard.press("Escape");
  });

  await test.step("the portfolio exports the corrected figures with their cells and hash", async () => {
    await desk.goto(`${server.url}/investor/portfolio/figures`);
    await desk.getByRole("button", { name: "Export" }).click();
    const csv = await downloadFrom(desk.getByRole("menuitem", { name: "CSV" }));
    const water = Papa.parse<string[]>(csv.toString()).data.filter((row) => row.includes("water.withdrawal"));
    expect(water).toEqual([
      expect.arrayContaining(["Sample Castings", "2025", "50000", "m3", "D4", sha256(CORRECTED)]),
    ]);
  });

  expect(faults.flat()).toEqual([]);
  await plant.close();
});
