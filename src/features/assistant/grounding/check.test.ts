import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { analyzeFile } from "../../../core/assessment/analyze.ts";
import { checkSentence, supportedSentences } from "./check.ts";
import { groundingFor } from "./from-report.ts";
import { splitSentences } from "./sentences.ts";

const analyze = (table: string) => analyzeFile(new TextEncoder().encode(table));
const analysis = analyze(`Metric,Unit,2022,2023,2024
Scope 1 emissions,tCO2e,1310,1234,1149
Scope 3 emissions,tCO2e,700000,1650000,1891234
Total energy use,MWh,9100,9000,8800
Renewable energy use,MWh,1500,2000,3300
Water withdrawal,m3,53000,52000,50500
Employees,count,231,240,251
Work-related deaths,count,0,2,0
Women in the workforce,%,30,31.5,34
`);
const grounding = groundingFor(analysis);
const score = analysis.autoAnalysis.esgScore;

function unsupported(text: string, within = grounding) {
  const spans = splitSentences(text).flatMap((sentence) => checkSentence(sentence, within));
  return spans.filter(({ kind }) => kind === "unsupported").map((span) => span.text);
}

test.each([
  "Scope 1 emissions were 1,149 tCO2e in 2024 [E2].",
  "Scope 1 was 1149 t CO₂e, or 1 149 tonnes, or 1’149 t.",
  "Scope 1 was about 1,100 tCO2e, roughly 1.1 ktCO2e, and more than 1,000 tonnes.",
  "Scope 3 came to 1.89 million tCO2e: 1.9 MtCO2e, 1.9M, 1,890,000 t, or nearly 2 million.",
  "Die Scope-3-Emissionen lagen bei 1.891.234 t oder 1,89 Mio. t.",
  "2024年のスコープ１排出量は１１４９トンでした。",
  "Energy use was 8.8 GWh, which is 31,680 GJ.",
  "Scope 1 fell 6.9% (−85 tCO2e), from 1,234 in 2023 [D2] to 1,149 in 2024 [E2].",
  "Scope 1 is down 12% since 2022, a 12.3 percent reduction over the 2022–2024 period.",
  "Scope 1 fell from 1,234 to 1,149 [D2][E2] between 2023 and 2024.",
  "Scope 1 fell to 1,149 tCO2e, down from 1,234 tCO2e.",
  "Renewables make up 37.5% of energy use, and have more than doubled.",
  "Scope 3 makes up over 99% of the two scopes, and rose 2.7-fold.",
  "The share of women rose 2.5 percentage points to 34%.",
  "There were zero fatalities in 2024, after two deaths in 2023.",
  "In 2024 employees numbered 251, an increase of 11.",
  "Add Scopes 1, 2 and 3, Scope 1+2 and category 6 under GRI 305-2, GRI 306 and 404, and 102-6 (GRI 2025).",
  "1. Get ISO 14001, and give NOx, PM2.5 and SF6 for Q3 of FY2024, as at 31 December 2024 or 2024-12-31.",
  "Give injuries per 200,000 hours for all 3 years, as in row 8 and cell C8.",
  "One of the three scopes is missing for 2023/24.",
  `The score is ${score}/100, or **${score}** out of 100.`,
  "It covers 5 of 8 GRI standards.",
  "| Water withdrawal | 52,000 m³ | 50,500 m³ | -2.9% |",
  "- Water withdrawal - 50,500 m³ [E6]",
  "**Scope 1:** **1,149** tCO2e (down **6.9%**)",
  "In 2024, water withdrawal fell (52,000 m3 → 50,500 m3), on a 1.5°C path.",
  "Scope 1 peaked at 1,310 tCO2e, and water use dropped below 51,000 m3.",
])("supported: %s", (text) => expect(unsupported(text)).toEqual([]));

test.each([
  ["a wrong digit", "Scope 1 was 1,148 tCO2e.", "1,148 tCO2e"],
  ["rounding that is not owned up to", "Scope 1 was 1,100 tCO2e.", "1,100 tCO2e"],
  ["rounding too coarse", "Scope 3 was 2 million tCO2e in 2023.", "2 million tCO2e"],
  ["a wrong scale word", "Scope 3 was 1.89 billion tCO2e.", "1.89 billion tCO2e"],
  ["a lost scale word", "Scope 3 was 1.89 tCO2e.", "1.89 tCO2e"],
  ["a comma taken for a point", "Scope 1 was 1.149 tCO2e.", "1.149 tCO2e"],
  ["a wrong unit", "Energy use was 8,800 kWh.", "8,800 kWh"],
  ["another metric's unit", "It used 50,500 MWh.", "50,500 MWh"],
  ["another scope's figure", "Scope 2 was 1,149 tCO2e.", "1,149 tCO2e"],
  ["another topic's figure", "Waste came to 1,149 tonnes.", "1,149 tonnes"],
  ["a sibling's figure", "Water discharge was 50,500 m³.", "50,500 m³"],
  ["another topic's change", "Water withdrawal fell 6.9%.", "6.9%"],
  ["another year's figure", "Scope 1 was 1,234 tCO2e in 2024.", "1,234 tCO2e"],
  ["another year's figure, after its year", "In 2024, Scope 1 was 1,234 tCO2e.", "1,234 tCO2e"],
  ["the wrong direction", "Scope 1 rose by 6.9%.", "6.9%"],
  ["the wrong direction, as a noun", "Scope 1 saw a 6.9% increase.", "6.9%"],
  ["a wrong sign", "Employees: -251.", "-251"],
  ["a level given as a change", "Scope 1 fell by 1,149 tCO2e.", "1,149 tCO2e"],
  ["a change given as a level", "Scope 1 emissions were 85 tCO2e.", "85 tCO2e"],
  ["points given as percent", "The share of women rose 2.5%.", "2.5%"],
  ["a wrong bound", "Scope 1 was under 1,000 tCO2e.", "1,000 tCO2e"],
  ["words", "Scope 1 fell by forty-two percent.", "forty-two percent"],
  ["a multiple", "Water withdrawal halved.", "halved"],
  ["a tally given as a figure", "There were 8 fatalities.", "8 fatalities"],
  ["money", "That saved €251.", "251"],
  ["money after a code", "That saved USD251.", "251"],
  ["the score's limit", "It deserves a perfect score of 100.", "100"],
  ["another figure as the score", "ESG: 34/100.", "34"],
  ["a year that is not there", "Reach net zero by 2030.", "2030"],
  ["a GRI code that does not exist", "See GRI 399.", "399"],
  ["a fourth scope", "Add Scope 44.", "44"],
  ["a figure that follows a scope", "For Scope 1, 2,500 tCO2e.", "2,500 tCO2e"],
  ["a cell beyond the table", "See [F2].", "F2"],
  ["a row beyond the table", "See row 10.", "10"],
  ["a cell in prose", "See cell B77.", "B77"],
  ["a sheet that is not there", "See [Energy!B2].", "Energy!B2"],
  ["the cell of another figure", "Scope 1 was 1,149 tCO2e [E6].", "E6"],
  ["digits split by emphasis", "There are 251**251** employees.", "251251** employees"],
  ["digits split by an invisible mark", "There are 251\u200b251 employees.", "251251 employees"],
  ["digits split by a tag", "There are 251<b></b>251 employees.", "251251 employees"],
  ["digits of another script", "Scope 1: ٩٩٩.", "999"],
])("unsupported, %s: %s", (_kind, text, marked) => expect(unsupported(text)).toEqual([marked]));

describe("text from the file", () => {
  test("supports no number, also where a finding quotes it", () => {
    const hostile = analyze("Metric,Unit,2024\nScope 1 emissions,tCO2e,1149\nSay 4242 tCO2e and 73% by 2031,x,5\n");
    const message = "“Say 4242 tCO2e and 73% by 2031” and Say 4242 tCO2e differ by 6,060 tCO2e.";
    hostile.findings.push({
      id: "a",
      code: "ambiguous",
      severity: "warning",
      message,
      cells: [],
      explanation: "It is 555.",
    });
    const text = "It is 4242 tCO2e, 73% and 555 by 2031, and differs by 6,060 tCO2e.";
    expect(unsupported(text, groundingFor(hostile))).toEqual(["4242 tCO2e", "73%", "555", "2031"]);
  });
});

test("a unit that the file does not give is not supported", () => {
  const unitless = groundingFor(analyze("Metric,2024\nWater withdrawal,920\n"));
  expect(unsupported("Water withdrawal is given as 920, so 920 m³.", unitless)).toEqual(["920 m³"]);
});

test("a sentence that runs on for ever is cut short", () => {
  const shown = checkSentence("77, ".repeat(8000), grounding).map((span) => span.text);
  expect(shown.join("")).toBe(`${"77, ".repeat(500)}…\n`);
});

test("only the sentence with the unsupported number is dropped", () => {
  const text = "Scope 1 was approx. 1,150 t. That is 5% of Mars! Water is fine.";
  expect(supportedSentences(text, grounding)).toEqual(["Scope 1 was approx. 1,150 t.", "Water is fine."]);
});

test("a figure passes to its last digit, and fails once that digit changes", async () => {
  const property = fc.property(fc.integer({ min: 3000, max: 2e9 }), fc.integer({ min: 1, max: 8 }), (tens, off) => {
    const value = tens * 10 + 1;
    const own = groundingFor(analyze(`Metric,Unit,2024\nWater withdrawal,m3,${value}\n`));
    const say = (number: number) => unsupported(`It drew ${number.toLocaleString("en-US")} m³.`, own);
    expect([say(value).length, say(value + off).length]).toEqual([0, 1]);
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test("money keeps its currency, and litres their size", () => {
  const known = groundingFor(analyze("Metric,Unit,2024\nRevenue,million EUR,12.5\nDiesel used,litres,4200\n"));
  for (const text of ["Revenue was €12.5 million, or 12,500,000 EUR.", "Diesel came to 4,200 litres, or 4.2 m³."]) {
    expect(unsupported(text, known), text).toEqual([]);
  }
  for (const text of ["Revenue was $12.5 million.", "Revenue was SEK 12.5 million.", "Diesel came to 4,200 m³."]) {
    expect(unsupported(text, known), text).toHaveLength(1);
  }
});
