import { expect, test } from "vitest";
import { useChatServer } from "../support/chat.ts";
import { fileForm } from "../support/client.ts";

const { world } = useChatServer();

const TABLE = `Metric,Unit,2024
Scope 1 emissions,tCO2e,1100
Losun úrgangs,þús. tonn,4.25
Vatnstaka,einingar,7311
Kaffibollar,bollar,9876
`;

async function preview(content = TABLE) {
  const { previewId } = (await world.supplier.post("/api/previews", fileForm(content))).body;
  return { previewId, path: `/api/previews/${previewId}/suggestions` };
}

test("proposals come from our lists, hold no value, and count only once confirmed", async () => {
  const { previewId, path } = await preview();
  const suggestions = [
    { line: 1, metric: "waste.generated", unit: "thousand t", value: 1 },
    { line: 2, metric: "water.withdrawal", unit: "MWh" },
    { line: 3, metric: "coffee.cups", unit: "count" },
    { line: 99, metric: "ghg.scope3", unit: "tCO2e" },
  ];
  world.gemini.script("suggestions", { json: { suggestions } });
  const { body } = await world.supplier.post(path);
  expect(body.suggestions).toEqual([
    { line: "3:3", metric: "waste.generated", unit: "thousand t" },
    { line: "4:4", metric: "water.withdrawal", unit: null },
  ]);
  const sent = JSON.stringify(world.gemini.requests.at(-1).data);
  expect(sent).toContain("Losun úrgangs");
  expect(sent).not.toMatch(/4\.25|7311|9876|1100/);

  const factsWith = async (confirmations: object) =>
    (await world.supplier.post("/api/previews", { previewId, confirmations })).body.facts.map((fact) => [
      fact.metric,
      fact.value,
    ]);
  expect(await factsWith({})).toEqual([["ghg.scope1", 1100]]);
  const [{ line, metric, unit }] = body.suggestions;
  const confirmations = { answers: [{ lines: [line], metric, unit }] };
  expect(await factsWith(confirmations)).toContainEqual(["waste.generated", 4250]);
  expect((await world.supplier.post(path, { confirmations })).body.considered).toEqual(["4:4", "5:5"]);
});

test("at most a hundred lines go at once, and none that was read", async () => {
  const label = (index: number) => `Liður ${[...String(index)].map((digit) => "bcdfghjklm"[Number(digit)]).join("")}`;
  const { path } = await preview(
    TABLE + Array.from({ length: 120 }, (_, index) => `${label(index)},stk,${index + 1}\n`).join(""),
  );
  expect((await world.supplier.post(path)).body.considered).toHaveLength(100);
  const asked = world.gemini.requests.length;
  expect((await world.supplier.post(path, { lines: ["2:2", "nonsense"] })).body).toMatchObject({
    suggestions: [],
    considered: [],
  });
  expect(world.gemini.requests).toHaveLength(asked);
});

test("malformed output is refused, and someone else's preview is not found", async () => {
  const { path } = await preview();
  world.gemini.script("suggestions", { text: "Here you are: {" });
  expect(await world.supplier.post(path)).toMatchObject({ status: 502, body: { code: "gemini-malformed" } });
  expect((await world.investor.post(path)).status).toBe(404);
});

const ICELANDIC = `Liður,Eining,2023,2024
Losun úrgangs,þús. tonn,3.9,4.25
Vatnstaka,m3,7100,7311
Eldsneyti á bíla,l,40000,42000
Starfsfólk,,58,61
Slys,,ekki mælt,ekki mælt
`;
const ASKED = [
  "waste.generated",
  "water.withdrawal",
  "ghg.scope1",
  "employees.total",
  "safety.injuries",
  "flag.fossil",
];
const pointer = (metric: string, cell: string, unit = "unknown", more = {}) => ({
  metric,
  sheet: "",
  cell,
  year: "2024",
  unit,
  ...more,
});

test("Gemini points at cells without seeing a figure, and code takes each value from the file", async () => {
  const { previewId } = await preview(ICELANDIC);
  const suggestions = [
    pointer("waste.generated", "D2", "thousand t", { value: 999 }),
    pointer("water.withdrawal", "D3", "litres"),
    // Each of these is dropped: another year's cell, litres for tonnes, no number, no cell, and a metric not asked for.
    pointer("water.withdrawal", "C3"),
    pointer("ghg.scope1", "D4", "tCO2e"),
    pointer("safety.injuries", "D6"),
    pointer("safety.injuries", "Z99"),
    pointer("ghg.scope3", "D2", "tCO2e"),
  ];
  world.gemini.script("suggestions", { json: { suggestions } });
  const confirmations = { entries: [{ metric: "employees.total", period: "2024", value: 61 }] };
  const { body } = await world.supplier.post(`/api/previews/${previewId}/pointers`, {
    metrics: ASKED,
    period: "2024",
    confirmations,
  });
  expect(body).toMatchObject({
    considered: ["waste.generated", "water.withdrawal", "ghg.scope1", "safety.injuries"],
    sawWholeFile: true,
    candidates: [
      { metric: "waste.generated", period: "2024", cell: "D2", value: 4.25, unit: null, suggestedUnit: "thousand t" },
      { metric: "water.withdrawal", period: "2024", cell: "D3", value: 7311, unit: "m3" },
    ],
  });
  const sent = JSON.stringify(world.gemini.requests.at(-1).data);
  expect(sent).toMatch(/2024.*Losun úrgangs/);
  expect(sent).not.toMatch(/4\.25|7311|42000|61/);

  const picks = body.candidates.map(({ metric, period, cell, suggestedUnit }) => ({
    metric,
    period,
    cell,
    unit: suggestedUnit,
  }));
  const { facts } = (await world.supplier.post("/api/previews", { previewId, confirmations: { picks } })).body;
  expect(facts.map(({ value, origin }) => [value, origin])).toEqual([
    [7311, "picked"],
    [4250, "picked"],
  ]);
});

test("Gemini is not asked when nothing is missing", async () => {
  const { previewId } = await preview();
  const asked = world.gemini.requests.length;
  const { body } = await world.supplier.post(`/api/previews/${previewId}/pointers`, { metrics: ["ghg.scope1"] });
  expect(body).toMatchObject({ candidates: [], considered: [] });
  expect(world.gemini.requests).toHaveLength(asked);
});
