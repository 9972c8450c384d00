// What a supplier can do with a file in the checklist, and in a private check.

import * as XLSX from "@e965/xlsx";
import { expect, type Page, test } from "@playwright/test";
import { PDFDocument } from "pdf-lib";
import { columnLetters } from "../../src/core/spreadsheet/cells.ts";
import { startGemini } from "../stand-ins/gemini.ts";
import { chooseFile, downloadFrom, visit } from "../support/browser.ts";
import { button, cell, expectSaved, openRow, row, sealedFigures, submit, typeFigure } from "../support/checklist.ts";
import { createLink, createPerson, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let gemini: Awaited<ReturnType<typeof startGemini>>;
let investor: Person;

test.beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ assets: true, settings: gemini.settings });
  investor = await createPerson(server, "investor", { organisation: "Example Capital" });
});
test.afterAll(() => Promise.all([server.stop(), gemini.stop()]));

async function openRequest(page: Page, request: object) {
  const link = await createLink(investor, { supplierName: "Sample Castings", period: "2025", ...request });
  await visit(page, link.uploadUrl, await createPerson(server, "supplier"));
  return link;
}

function workbook(sheets: Record<string, unknown[][]>, hidden: string[] = []) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  book.Workbook = { Sheets: book.SheetNames.map((name) => ({ Hidden: hidden.includes(name) ? 1 : 0 })) };
  return XLSX.write(book, { type: "buffer", bookType: "xlsx" });
}

test("a likely figure takes one click, and a question can be answered, declined or left with a reason", async ({
  page,
}) => {
  const metrics = ["ghg.scope3", "ghg.scope1", "flag.conduct", "water.withdrawal", "employees.total"];
  const { token } = await openRequest(page, { metrics });
  expect(String(await downloadFrom(page.getByRole("link", { name: "CSV" })))).toContain("2025");
  await chooseFile(
    page,
    "Metric,Unit,2025\nScope 1 emissions,tCO2e,120\nScope 1 emissions,tCO2e,175\nWater withdrawal,m3,5000\n",
  );
  const scope1 = row(page, "Scope 1 emissions");
  await scope1.getByRole("button", { name: /^Accept/ }).click();
  await expect(scope1).toContainText("Picked from cell");
  await openRow(page, "Scope 1 emissions");
  await button(page, "Remove my answer").click();
  await button(page, "Show 1 other likely figure").click();
  await button(page, "cell C3").click();
  await expect(page.locator("[aria-current=location]")).toHaveText("175");
  await button(page, /^Accept 175/).click();

  await row(page, "Has a code of conduct or human rights policy")
    .getByRole("button", { name: "No", exact: true })
    .click();
  // The next open row has the focus. A figure that is typed there and not confirmed is kept all the same.
  await expect(page.getByPlaceholder("Type the figure")).toBeFocused();
  await page.keyboard.type("61");
  await openRow(page, "Water withdrawal");
  await expect(cell(page, "C2")).toHaveCount(0);
  await button(page, "Change").click();
  await button(page, "Not available").click();
  await expect(button(page, "We decline")).toHaveCount(0);
  await page.getByLabel("Another reason").fill("The meter was broken");
  await page.keyboard.press("Enter");
  await expect(row(page, "Scope 3 emissions")).toContainText("You may decline");
  await button(page, "Not available, or decline").click();
  await button(page, "We decline").click();
  await expect(button(page, "Review and submit")).toBeFocused();

  await submit(page);
  expect(await sealedFigures(investor, token)).toEqual({
    "ghg.scope1": "175 tCO2e picked",
    "flag.conduct": "0 yes/no entered",
    "employees.total": "61 count entered",
  });
  const { checklist } = (await investor.get(`/api/links/${token}`)).body.report;
  expect(checklist.flatMap(({ reason }) => reason ?? [])).toEqual([
    expect.stringContaining("VSME"),
    "The meter was broken",
  ]);
});

test("months and sites are added up, and litres never become emissions", async ({ page }) => {
  const { token } = await openRequest(page, { metrics: ["ghg.scope1", "water.withdrawal", "employees.total"] });
  const months = "tammi,helmi,maalis,huhti,touko,kesä,heinä,elo,syys,loka,marras,joulu";
  const twelve = (first: number) => Array.from({ length: 12 }, (_, month) => first + month).join(",");
  await chooseFile(
    page,
    `Mikä,yksikkö,${months}\nNaftaa,l,${twelve(900)}\nVettä,m3,${twelve(100)}\n\nVäkeä Oulussa,,40\nVäkeä Porissa,,21\n`,
  );
  await cell(page, "C2").click();
  await expect(row(page, "Scope 1 emissions")).toContainText(/Needs another look.*no measure of that/);

  await openRow(page, "Water withdrawal");
  await cell(page, "E3").click();
  await button(page, "Add up all 12").click();
  await expect(row(page, "Water withdrawal")).toContainText("1,266 m³");
  await button(page, "Next").click();
  await page.getByRole("region", { name: /^The file's rows/ }).focus();
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(cell(page, "C5")).toBeFocused();
  await page.keyboard.press("Enter");
  await button(page, "Add a number").click();
  await cell(page, "C6").click();
  await expectSaved(page);
  await button(page, "Review and submit").click();
  await expect(page.getByRole("dialog")).toContainText("1 question has no answer yet");
  await button(page, "Go back").click();
  await submit(page);
  expect(await sealedFigures(investor, token)).toEqual({
    "water.withdrawal": "1266 m3 picked",
    "employees.total": "61 count picked",
  });
});

test("any line of a large book can be reached, and its hidden sheets are named before it is published", async ({
  page,
}) => {
  const { token } = await openRequest(page, { metrics: ["employees.total", "water.withdrawal"], visibility: "public" });
  const header = ["Metric", "Unit", "2025", "2024"];
  const filler = Array.from({ length: 600 }, (_, index) => [
    `Line ${columnLetters(index + 700)}`,
    "t",
    index,
    index + 1,
  ]);
  const sheets = {
    Cover: [["Our data book"]],
    People: [header, ["Employees", "count", 50]],
    Ledger: [header, ...filler, ["Kaivosta", "m3", 770], ["Roskia", "t", 31]],
    Salaries: [["Name", "Pay"]],
  };
  await chooseFile(page, workbook(sheets, ["Salaries"]), "book.xlsx");
  await expect(page.getByLabel("Sheet", { exact: true })).toHaveValue("People");
  await page.getByLabel("Search the file").fill("kaivo");
  await page.getByLabel("Rows that match").getByRole("button").click();
  await expect(cell(page, "C602")).toBeInViewport();
  await cell(page, "C602").click();
  await expect(row(page, "Water withdrawal")).toContainText("770 m³");

  await page.getByRole("tab", { name: /^Lines/ }).click();
  await expect(page.getByText(/^400 of the 60\d rows and columns/)).toBeVisible();
  await page.getByLabel("Search the lines").fill("roskia");
  await button(page, /^Edit Roskia/).click();
  await page.getByLabel("What it is").selectOption("waste.generated");
  await button(page, "Apply").click();
  await button(page, "Review and submit").click();
  await expect(page.getByRole("dialog")).toContainText(/“Salaries” can be read by anyone.*This report will be public/);
  await button(page, "Submit and publish").click();
  await expect(page.getByText("You are done.")).toBeVisible();
  expect(await sealedFigures(investor, token)).toEqual({
    "employees.total": "50 count read",
    "water.withdrawal": "770 m3 picked",
    "waste.generated": "31 t read",
  });
});

test("Gemini is asked only on a click, and what it points at counts only once it is accepted", async ({ page }) => {
  await openRequest(page, { metrics: ["employees.total", "waste.generated"] });
  await chooseFile(page, "Hvað,Eining,2025\nLosun úrgangs,þús. tonn,4.25\n");
  await expect(page.getByText("Your file's words then go to Google")).toBeVisible();
  expect(gemini.requests.filter(({ kind }) => kind === "suggestions")).toEqual([]);
  const pointer = { sheet: "", year: "2025", unit: "thousand t" };
  const suggestions = [
    { ...pointer, metric: "waste.generated", cell: "C2" },
    { ...pointer, metric: "employees.total", cell: "A2" },
  ];
  gemini.script("suggestions", { json: { suggestions } });
  await button(page, "Ask Gemini to find them").click();
  await expect(page.getByText("Gemini pointed at 1 figure.")).toBeVisible();
  await expect(page.getByText("0 of 2 answered")).toBeVisible();
  await row(page, "Waste generated")
    .getByRole("button", { name: /^Accept/ })
    .click();
  await expect(row(page, "Waste generated")).toContainText(/4,250 t.*Picked from cell C2/);
});

test("a file that cannot be read offers typing, and a bad file later changes no answer", async ({ page }) => {
  await openRequest(page, {});
  await chooseFile(page, Buffer.alloc(10 * 1024 * 1024 + 1), "huge.pdf");
  await expect(page.getByRole("alert")).toContainText("Send only the pages with the tables");
  const scan = await PDFDocument.create();
  scan.addPage().drawRectangle({ x: 20, y: 20, width: 300, height: 300 });
  await chooseFile(page, Buffer.from(await scan.save()), "scan.pdf");
  await expect(page.getByRole("alert")).toContainText(/scan.pdf could not be used.*scan/);
  await button(page, "Type the figures instead").click();
  await typeFigure(page, "Employees", "61");
  await chooseFile(page, "", "empty.csv");
  await expect(page.getByRole("alert")).toContainText("Your answers are unchanged");

  await chooseFile(page, TABLE);
  await expect(page.getByText("No figure for 2025 was found in your file. The newest are for 2024.")).toBeVisible();
  await expect(row(page, "Employees")).toContainText(/61.*Typed in.*2024: 251/);
  await button(page, "Start over").click();
  await page.getByRole("dialog").getByRole("button", { name: "Start over" }).click();
  await expect(page.getByText("Choose a file")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Choose a file")).toBeVisible();
});

test("a dropped file becomes a private check, which survives a reload, is listed, and can be deleted", async ({
  page,
}) => {
  await visit(page, `${server.url}/upload`, await createPerson(server, "investor"));
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Metric,Unit,Value\nWater withdrawal,m3,5000\nRevenue,,700\n"], "<b>dropped.csv"));
    return transfer;
  });
  await page.getByText("Drop a file").dispatchEvent("drop", { dataTransfer });
  await page.getByLabel("Another year").fill("2023");
  await page.keyboard.press("Enter");
  await expect(row(page, "Water withdrawal")).toContainText("5,000 m³");
  await (await openRow(page, "Revenue")).getByLabel("Another unit").selectOption("thousand SEK");
  await row(page, "Revenue").getByRole("button", { name: "Use it" }).click();
  await expectSaved(page);
  await page.reload();
  await expect(page.getByText("Checklist for 2023")).toBeVisible();
  await expect(row(page, "Revenue")).toContainText("700,000 SEK");
  await button(page, "Save this check").click();
  await expect(page).toHaveURL(/\/reports\//);

  await page.goto(`${server.url}/upload`);
  await page.getByRole("link", { name: "<b>dropped.csv" }).click();
  await expect(page.getByRole("heading", { name: "<b>dropped.csv" })).toBeVisible();
  const address = page.url();
  await button(page, "Delete <b>dropped.csv").click();
  await button(page, "Delete the check").click();
  await expect(page.getByText("None yet")).toBeVisible();
  await page.goto(address);
  await expect(page.getByRole("heading", { name: "This report cannot be shown" })).toBeVisible();
});

test("a report's figure opens at its cell, however far down, with its conversion", async ({ page }) => {
  const filler = Array.from({ length: 330 }, (_, index) => `Cost centre ${index},EUR,${index}\n`).join("");
  const table = `Metric,Unit,2025\n${filler}Total energy consumption,GJ,7200\n`;
  const { id } = await sealReport(investor, await createPerson(server, "supplier"), table);
  await visit(page, `${server.url}/reports/${id}`, investor);
  const figure = button(page, /2,000 MWh.*Show its source/).first();
  await figure.click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("7,200 GJ ÷ 3.6 = 2,000 MWh");
  await expect(dialog.locator("[aria-current]")).toHaveText("7200");
  await expect(dialog.locator("[aria-current]")).toBeInViewport();
  await dialog.getByLabel("Go to row").fill("42");
  await page.keyboard.press("Enter");
  await expect(dialog.getByText("Rows 42–141 of 332")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(figure).toBeFocused();

  await page.goto(`${server.url}/reports/${id}?cell=A150`);
  await expect(dialog.locator("[aria-current]")).toHaveText("Cost centre 148");
});
