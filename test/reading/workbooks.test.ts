import { describe, expect, test } from "vitest";
import { readTable } from "../../src/core/reading/read.ts";
import { summarise } from "./examples.ts";
import { rawWorkbook, sheetData } from "./workbook.ts";

const FORMATS = ["[h]:mm", "0.0,\\k", "[&gt;=1000000]0.00,,&quot;M&quot;;[&gt;=1000]0,&quot;K&quot;;0", "#,##0.0,"];
const STYLE = { bold: 1, struck: 2, indent: 3, date: 4, duration: 5, letter: 6, conditional: 7, thousands: 8 };
const styles = `${FORMATS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join("")}
  <fonts><font/><font><b/></font><font><strike/></font></fonts>
  <cellXfs><xf/><xf fontId="1"/><xf fontId="2"/><xf><alignment horizontal="left" indent="1"/></xf><xf numFmtId="14"/>
  ${FORMATS.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join("")}</cellXfs>`;

const styled = (style: keyof typeof STYLE, value: string | number) =>
  typeof value === "number"
    ? `<c s="${STYLE[style]}"><v>${value}</v></c>`
    : `<c s="${STYLE[style]}" t="inlineStr"><is><t>${value}</t></is></c>`;
const read = (sheet: string, parts = {}) => readTable(rawWorkbook({ sheets: { Data: sheet }, styles, ...parts }));
const gist = (rows: (string | number)[][]) => summarise(read(sheetData(rows)));

/** Three bakeries' water, where the second one's cell is the given one. The others make 1,000 m3. */
const bakeries = (cell: string | number, name = "Norcott") =>
  sheetData([
    ["Site", "Water withdrawal 2023 (m3)"],
    ["Marlow", 700],
    [name, cell],
    ["Orwell", 300],
  ]);

describe("indent and bold", () => {
  test("an indented line belongs to the line above, and the next plain line does not", () => {
    expect(
      gist([
        ["Tonnes", 2023],
        ["Waste diverted from disposal", 610],
        [styled("indent", "Hazardous waste"), 15],
        ["Hazardous waste", 48],
      ]),
    ).toEqual(["2023 waste.diverted=610", "2023 waste.hazardous=48"]);
  });

  test("plain lines belong to the bold line above them, and not to each other", () => {
    expect(
      gist([
        ["Metric", 2023],
        [styled("bold", "Employees"), 400],
        ["Hours worked", 700_000],
        ["Women", 180],
      ]),
    ).toEqual(["2023 employees.total=400", "2023 employees.women=180", "2023 safety.hours=700000"]);
  });
});

describe("hidden and struck cells", () => {
  const warning = (cell: string) => [{ code: "hidden-cells", severity: "warning", cells: [cell] }];
  const table = sheetData([
    ["Metric", 2022, 2023],
    ["Total waste (t)", 81, 77],
  ]);

  test("a sum over a hidden row has a warning that names the cell", () => {
    const sheet = bakeries(250).replace(/<row>(?=<c t="inlineStr"><is><t>Norcott)/, '<row hidden="1">');
    expect(read(sheet)).toMatchObject({ facts: [{ value: 1250 }], findings: warning("Data!B3") });
    expect(read(bakeries(250))).toMatchObject({ facts: [{ value: 1250 }], findings: [] });
  });

  test("a figure in a hidden column has a warning", () => {
    const reading = read(`<cols><col min="2" max="2" hidden="1"/></cols>${table}`);
    expect(reading).toMatchObject({ facts: [{ value: 81 }, { value: 77 }], findings: warning("Data!B2") });
  });

  test.each(["hidden", "veryHidden"])("a %s sheet is only offered, unless no other has figures", (state) => {
    const staff = sheetData([
      ["Metric", 2023],
      ["Employees", 52],
    ]);
    const beside = (shown: string) =>
      readTable(rawWorkbook({ sheets: { Data: shown, Staff: staff }, states: { Staff: state } }));
    expect(beside(table)).toMatchObject({
      facts: [{ value: 81 }, { value: 77 }],
      candidates: [{ metric: "employees.total", value: 52, reason: "It is on a hidden sheet." }],
    });
    expect(beside(sheetData([["Our year"]]))).toMatchObject({ facts: [{ value: 52 }], findings: warning("Staff!B2") });
  });

  test("a struck row is left out of a sum, with a warning", () => {
    const reading = read(bakeries(styled("struck", 250), styled("struck", "Norcott")));
    expect(reading).toMatchObject({ facts: [{ value: 1000 }], findings: warning("Data!B3") });
  });

  test("a struck figure is no conflict with the one that corrects it", () => {
    expect(
      gist([
        ["Metric", 2023],
        ["Total waste (t)", styled("struck", 770)],
        ["Total waste (t)", 77],
      ]),
    ).toEqual(["!hidden-cells", "2023 waste.generated=77"]);
  });
});

describe("errors and formulas", () => {
  test.each([
    ["an error", '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'],
    ["a formula with no value that cannot be worked out", "<c><f>[1]Meters!B9</f></c>"],
  ])("%s makes a sum a candidate, and the warning names the cell and its site", (_name, cell) => {
    expect(read(bakeries(cell))).toMatchObject({
      facts: [],
      candidates: [{ metric: "water.withdrawal", value: 1000, reason: expect.stringContaining("Data!B3 (Norcott)") }],
      findings: [{ code: "incomplete-sum", severity: "warning", cells: ["Data!B3"] }],
    });
  });

  test.each([
    ["with no value", "<c><f>B2-B4</f></c>", ""],
    ["with a stand-in 0", "<c><f>B2-B4</f><v>0</v></c>", '<calcPr fullCalcOnLoad="1"/>'],
  ])("a formula saved %s is worked out, with a warning", (_name, cell, settings) => {
    expect(read(bakeries(cell), { settings })).toMatchObject({
      facts: [{ value: 1400 }],
      findings: [{ severity: "warning", cells: ["Data!B3"], message: expect.stringContaining("worked them out") }],
    });
  });

  test("a total saved with a stand-in 0 is neither 0 nor a mismatch", () => {
    const sheet = sheetData([
      ["Site", "Total waste 2023 (t)"],
      ["Marlow", 19],
      ["Orwell", 23],
      ["Total", "<c><f>SUM(B2:B3)</f><v>0</v></c>"],
    ]);
    const reading = read(sheet, { settings: '<calcPr fullCalcOnLoad="1"/>' });
    expect(summarise(reading)).toEqual(["!ambiguous", "2023 waste.generated=42"]);
  });
});

describe("formats and rich text", () => {
  const raised = '<r><t>264</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r>';

  test.each([
    ["hours kept as a duration", "Total training hours", styled("duration", 30.25), "training.hours.total=726"],
    ["a scale letter", "Water withdrawal (m3)", styled("letter", 73_400), "water.withdrawal=73400"],
    ["a scale that depends on the size", "Scope 3 (tCO2e)", styled("conditional", 1_260_000), "ghg.scope3=1260000"],
    [
      "a scale that the label names",
      "Water withdrawal (thousand m3)",
      styled("thousands", 73_400),
      "water.withdrawal=73400",
    ],
    ["a raised footnote digit", "Total waste (t)", `<c t="inlineStr"><is>${raised}</is></c>`, "waste.generated=264"],
    ["a label in CDATA", '<c t="inlineStr"><is><t><![CDATA[Total waste (t)]]></t></is></c>', 59, "waste.generated=59"],
  ])("%s gives the true figure", (_name, label, cell, fact) => {
    expect(
      gist([
        ["Metric", 2023],
        [label, cell],
      ]),
    ).toEqual([`2023 ${fact}`]);
  });

  test("months headed by date cells make one year", () => {
    const firstDays = Array.from({ length: 12 }, (_, month) => Date.UTC(2023, month) / 86_400_000 + 25_569);
    expect(
      gist([
        ["Utility", ...firstDays.map((day) => styled("date", day))],
        ["Water withdrawal (m3)", ...firstDays.map((_, month) => 31 + month)],
      ]),
    ).toEqual(["2023 water.withdrawal=438"]);
  });
});
