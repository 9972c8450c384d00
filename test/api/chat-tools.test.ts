import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { useChatServer } from "../support/chat.ts";

const { world, seal, ask, withTools } = useChatServer();

test("a wrong call is the model's to mend, and does not end the turn", async () => {
  const { success, charts, results } = await withTools(
    [
      ["drop_tables"],
      ["generate_chart", { metrics: ["ghg.scope3"] }],
      ["generate_chart", { metrics: "all" }],
      ["read_rows", { where: [{ column: "Metric", is: "equal", value: "x" }] }],
      ["look_up_facts", { metrics: ["water"], years: [2024] }],
      ["aggregate_rows", { operation: "sum", column: "A" }],
      ["look_up_facts"],
    ],
    "Sorry.",
  );
  expect({ success, charts }).toEqual({ success: true, charts: [] });
  expect(results.map((result) => result.error ?? result.shown.length)).toEqual([
    "There is no such tool.",
    expect.stringContaining("Its metrics are: "),
    expect.stringContaining("metrics"),
    expect.stringContaining("by its letter"),
    1,
    expect.stringContaining("No row"),
    "Make at most 6 calls at once.",
  ]);
});

test("the calculator's results are supported, in later turns too, but it takes no invented operand", async () => {
  const text = "Each employee used 35.06 MWh. Both come to 1,877 tCO2e.";
  const { results, unverified, threadId } = await withTools(
    [
      ["calculate", { operation: "ratio", operands: [8800, 251] }],
      ["calculate", { operation: "sum", operands: [1100, 777] }],
      ["calculate", { operation: "product", operands: [1100, 1] }],
      ["calculate", { operation: "sum", operands: [1100, 8800] }],
      ["calculate", { operation: "percent_change", operands: [1200, 700] }],
    ],
    text,
  );
  expect(results).toEqual([
    { result: 35.06, unit: null },
    { error: "Not a figure of this report: 777." },
    { error: "Not a figure of this report: 1." },
    { error: "These figures have different units." },
    { result: -41.67, unit: "%" },
  ]);
  expect(unverified).toEqual(["1,877 tCO2e"]);

  world.gemini.script("chat", { text }, { text });
  expect((await ask({ threadId })).body.unverified).toEqual(["1,877 tCO2e"]);
  expect((await ask()).body.unverified).toEqual(["35.06 MWh", "1,877 tCO2e"]);
});

test("rows in different currencies are not added", async () => {
  const pdfUploadId = await seal("Site,Spend,Currency\nOslo,900,NOK\nGraz,70,EUR\nLinz,50,EUR\n");
  const sum = { operation: "sum", column: "B" };
  const inEuros = { ...sum, where: [{ column: "C", is: "equal", value: "EUR" }] };
  const { results } = await withTools(
    [
      ["aggregate_rows", sum],
      ["aggregate_rows", inEuros],
    ],
    "Done.",
    { pdfUploadId },
  );
  expect(results).toMatchObject([{ error: expect.stringContaining("(NOK, EUR)") }, { all: { value: 120 } }]);
});

test("rows are filtered and summed in the file's own spelling of numbers", async () => {
  const pdfUploadId = await seal(
    "Werk;Datum;Menge\nWerk 17;2024-01-31;1.200,5\nWerk 17;2024-02-29;99,5\nNord;2024-02-29;50,25\nNord;2024-03-31;k. A.\n",
  );
  const { results, unverified, charts } = await withTools(
    [
      ["aggregate_rows", { operation: "sum", column: "C", groupBy: "A", chart: true }],
      ["aggregate_rows", { operation: "max", column: "C", where: [{ column: "B", is: "at_least", value: "2024-02" }] }],
      ["aggregate_rows", { operation: "count", column: "A", groupBy: "B", groupLength: 7, order: "table" }],
      ["read_rows", { where: [{ column: "C", is: "at_most", value: "60" }], columns: ["A", "C"] }],
    ],
    "Werk 17 used 1,300 in 2024, or 96.3% [C2:C3]. Nord used 50.25 [C4], not 60.",
    { pdfUploadId },
  );
  expect(results).toMatchObject([
    {
      all: { value: 1350.25, cells: "C2:C4" },
      cellsThatAreNoNumber: 1,
      groups: [{ name: "Werk 17", value: 1300 }, { name: "Nord" }],
    },
    { all: { value: 99.5, cells: "C3" } },
    {
      groups: [
        { name: "2024-01", value: 1 },
        { name: "2024-02", value: 2 },
        { name: "2024-03", value: 1 },
      ],
    },
    { matching: 1, rows: [{ A4: "Nord", C4: "50,25" }] },
  ]);
  expect(unverified).toEqual(["60"]);
  expect(charts).toMatchObject([{ title: "Sum of Menge by Werk", data: { datasets: [{ data: [1300, 50.25] }] } }]);
});

test("a workbook's cells are read and cited by sheet", async () => {
  const sheets = [
    { sheet: "Notes", data: [["About"]] },
    {
      sheet: "Sites (EU)",
      data: [
        ["Site", "Area"],
        ["Lyon", 12.5],
      ],
    },
  ];
  const pdfUploadId = await seal(await writeExcelFile(sheets).toBuffer());
  const { results, message } = await withTools(
    [
      ["read_rows", { sheet: "sites (eu)", fromRow: 2 }],
      ["read_rows", { sheet: "Other" }],
    ],
    "Lyon has 12.5 [Sites (EU)!B2], see also [B2].",
    { pdfUploadId },
  );
  expect(results).toMatchObject([
    { rows: [{ "Sites (EU)!B2": "12.5" }] },
    { error: expect.stringContaining("no such sheet") },
  ]);
  expect(message).toBe("Lyon has 12.5 [Sites (EU)!B2](#cell=Sites%20%28EU%29!B2), see also [B2](#unverified).");
});

test("a 10 MiB file gives a small prompt, and the tools reach its last row", async () => {
  const row = (index: number) =>
    `Site ${index % 50},2024-${String((index % 12) + 1).padStart(2, "0")}-15,Electricity,kWh,2,Invoice ${"x".repeat(36)}\n`;
  const rows = Array.from({ length: 127_000 }, (_, index) => row(index));
  const file = `Site,Date,Metric,Unit,Value,Note\n${rows.join("")}Harbour,2024-12-31,Electricity,kWh,4321,Last\n`;
  expect(file.length / 2 ** 20).toBeGreaterThan(9.7);
  const { results, unverified, citations } = await withTools(
    [
      ["aggregate_rows", { operation: "sum", column: "E", groupBy: "A" }],
      ["read_rows", { where: [{ column: "A", is: "equal", value: "harbour" }] }],
      ["read_rows", { limit: 50 }],
    ],
    "Harbour used 4,321 kWh [E127002] of 258,321 kWh.",
    { pdfUploadId: await seal(file) },
  );
  expect(results).toMatchObject([
    { all: { value: 258_321 }, groupCount: 51 },
    { rows: [{ E127002: "4321" }] },
    { matching: 127_002 },
  ]);
  expect({ unverified, citations }).toEqual({ unverified: [], citations: ["E127002"] });
  expect(JSON.stringify(world.gemini.requests.at(-1).body).length).toBeLessThan(50_000);
});
