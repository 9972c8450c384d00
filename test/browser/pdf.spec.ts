import { expect, type Locator, test } from "@playwright/test";
import { chooseFile, expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { expectSaved, openRow, row, sealedFigures, submit } from "../support/checklist.ts";
import { createLink, createPerson } from "../support/client.ts";
import { sampleReport } from "../support/pdf.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
test.beforeAll(async () => {
  server = await startServer({ assets: true });
});
test.afterAll(() => server.stop());

/** Where a mark ends on its page, in the points of an A4 sheet, and how many dark pixels were drawn under it. */
function inspect(mark: Locator) {
  return mark.evaluate((element) => {
    const canvas = element.parentElement?.querySelector("canvas") as HTMLCanvasElement;
    const [box, page] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    const scale = canvas.width / page.width;
    const area = [box.x - page.x, box.y - page.y, box.width, box.height].map((length) => length * scale);
    const pixels = canvas.getContext("2d")?.getImageData(...(area as [number, number, number, number])).data ?? [];
    return {
      right: (595 * (box.right - page.x)) / page.width,
      bottom: (842 * (box.bottom - page.y)) / page.height,
      ink: [...pixels].filter((value, at) => at % 4 === 0 && value < 128).length,
    };
  });
}

test("a PDF goes from the upload, through picks on its pages, to a marked figure on the report", async ({ page }) => {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  const link = await createLink(investor, {
    supplierName: "Example Works",
    period: "2024",
    metrics: ["ghg.scope1", "energy.fuels", "employees.total"],
  });
  const faults = await watchForFaults(page);
  page.on("dialog", (dialog) => {
    faults.push(`The PDF's script ran: ${dialog.message()}`);
    return dialog.dismiss();
  });
  const library: string[] = [];
  page.on("request", (request) => /pdf\.worker/.test(request.url()) && library.push(request.url()));

  await visit(page, link.uploadUrl, supplier);
  await expect(page.locator("input[type=file]")).toBeAttached();
  expect(library).toEqual([]);
  const pdf = await sampleReport((document) => document.addJavaScript("greeting", "app.alert('hello')"));
  await chooseFile(page, Buffer.from(pdf), "report.pdf");
  await expect(row(page, "Scope 1 emissions")).toContainText(/1,240 tCO₂e.*page 2/);

  await test.step("a number of a table is picked with the keyboard", async () => {
    await openRow(page, "Fuel use");
    await page.getByLabel("Page number").fill("2");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: /^1,310, Scope 1/ }).focus();
    await expectAccessible(page, "a page of a PDF in the checklist");
    await page.getByRole("button", { name: /^1,310, Scope 1/ }).focus();
    for (const key of ["ArrowRight", "ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    await expect(page.getByRole("button", { name: "910, Boiler feed, MWh, 2024" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expect(row(page, "Fuel use")).toContainText("910 MWh");
  });

  await test.step("a number in a sentence is picked with a click", async () => {
    await openRow(page, "Employees");
    await page.getByLabel("Page number").fill("3");
    await page.keyboard.press("Enter");
    await page.getByRole("region", { name: "Page 3" }).getByRole("button", { name: /^412/ }).click();
    await expect(row(page, "Employees")).toContainText(/Picked from page 3/);
  });
  await expectSaved(page);
  await submit(page);
  expect(await sealedFigures(investor, link.token, "2024")).toMatchObject({
    "ghg.scope1": "1240 tCO2e read",
    "energy.fuels": "910 MWh picked",
    "employees.total": "412 count picked",
  });

  await visit(page, link.uploadUrl, investor);
  await page.getByRole("button", { name: /1,240/ }).first().click();
  const shown = page.getByRole("dialog").getByRole("region", { name: "Page 2" });
  await expect(shown.locator("canvas")).toBeVisible();
  const mark = shown.getByRole("img", { name: "The marked figure" });
  await expect(mark).toBeInViewport();
  const { right, bottom, ink } = await inspect(mark);
  expect(right).toBeCloseTo(447, -1);
  expect(bottom).toBeCloseTo(139, -1);
  expect(ink).toBeGreaterThan(30);
  await expectAccessible(page, "a figure on its page");
  expect([faults, library.length > 0]).toEqual([[], true]);
});
