import { describe, expect, test } from "vitest";
import { openFile } from "../../src/core/reading/open-file.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { heading, paragraph, pdfOf, table } from "../support/pdf.ts";

async function read(...args: Parameters<typeof pdfOf>) {
  const reading = readTable(await openFile(await pdfOf(...args)));
  const brief = (figures: { metric: string; period: string | null; value: number }[]) =>
    figures.map(({ metric, period, value }) => `${period} ${metric}=${value}`).sort();
  return { reading, facts: brief(reading.facts), candidates: brief(reading.candidates) };
}

const factsOf = async (...args: Parameters<typeof pdfOf>) => (await read(...args)).facts;

const EMISSIONS = `!tCO_2_e|2023|2024
  Scope 1|1,310|1,240
  Scope 3|9,100|8,750`;
const EMISSION_FACTS = ["2023 ghg.scope1=1310", "2023 ghg.scope3=9100", "2024 ghg.scope1=1240", "2024 ghg.scope3=8750"];
const WATER = `!m^3^|2023|2024
  Water withdrawal|5,200|5,050`;
const WATER_FACTS = ["2023 water.withdrawal=5200", "2024 water.withdrawal=5050"];
const PROSE = Array(8).fill("we review these matters with our partners through the year").join("\\");

describe("wrapped labels", () => {
  const WRAPPED = `!tCO_2_e|2023|2024
    Gross Scope 1 GHG emissions|310|290
    Gross market-based Scope 2\\GHG emissions|80|75
    Gross location-based Scope 2\\GHG emissions|1,120|1,080
    Gross Scope 3 GHG emissions in the\\value chain (upstream and\\downstream)|9,600|9,200`;
  const layouts = (["top", "middle", "bottom"] as const).flatMap((align) =>
    (["cell", "line", "column"] as const).map((order) => ({ align, order })),
  );
  test.each(layouts)("stay with figures at their $align, drawn by $order", async (layout) => {
    const facts = await factsOf([[table(WRAPPED, layout)]]);
    expect(facts.filter((fact) => fact.startsWith("2024"))).toEqual([
      "2024 ghg.scope1=290",
      "2024 ghg.scope2.location=1080",
      "2024 ghg.scope2.market=75",
      "2024 ghg.scope3=9200",
    ]);
  });

  test("are told from a section's heading", async () => {
    const source = `!tCO_2_e|2024\nScope 2\nLocation-based|410\nMarket-based|120`;
    expect(await factsOf([[table(source)]])).toEqual(["2024 ghg.scope2.location=410", "2024 ghg.scope2.market=120"]);
  });

  test("may have a line that is only a number", async () => {
    const source = `!Indicator|2023|2024\nLost time injury rate per\\200,000\\hours worked|0.5|0.4\nFatalities|1|0`;
    expect(await factsOf([[table(source)]])).toContain("2024 safety.rate.losttime=2");
  });

  test("may stand in the middle of several rows", async () => {
    const source = `!Indicator|Method|2024\nScope 1 (tCO_2_e)||70\nScope 2 (tCO_2_e)|Market|120\n^|Location|410`;
    const named = source.replace("Market", "Market-based").replace("Location", "Location-based");
    expect(await factsOf([[table(named)]])).toEqual([
      "2024 ghg.scope1=70",
      "2024 ghg.scope2.location=410",
      "2024 ghg.scope2.market=120",
    ]);
  });
});

describe("headers", () => {
  test.each(["cell", "line", "column"] as const)("of two levels, drawn by %s", async (order) => {
    const source = `!|2023|<|<|2024|<|<\n!Headcount|Women|Men|Total|Women|Men|Total\nEmployees|310|420|730|330|450|780`;
    const facts = await factsOf([[table(source, { order, widths: [110, 60] })]]);
    expect(facts.filter((fact) => /total|women/.test(fact))).toEqual([
      "2023 employees.total=730",
      "2023 employees.women=310",
      "2024 employees.total=780",
      "2024 employees.women=330",
    ]);
  });

  test("whose upper level covers unequal groups keep targets apart from results", async () => {
    const source = `!|Results|<|<|Targets|<\n!tCO_2_e|2022|2023|2024|2025|2026\nScope 1|130|120|110|100|90`;
    expect(await factsOf([[table(source, { widths: [110, 60] })]])).toEqual([
      "2022 ghg.scope1=130",
      "2023 ghg.scope1=120",
      "2024 ghg.scope1=110",
    ]);
  });

  test("of several lines, over a centred section heading", async () => {
    const source = `!Parameter|FY 2023-24\\(Current\\Financial Year)|FY 2022-23\\(Previous\\Financial Year)
      !Water withdrawal (in kilolitres)|<|<\nGroundwater|1,200|1,100\nSurface water|300|250\nTotal|1,500|1,350`;
    expect(await factsOf([[table(source, { widths: [130, 90] })]])).toEqual([
      "2023 water.withdrawal=1350",
      "2024 water.withdrawal=1500",
    ]);
  });

  test("are not mistaken for a row of figures that look like years", async () => {
    const source = `!Indicator|2023|2024\nNew hires|140|160\nEmployees|1987|2012\nFatalities|0|1`;
    const facts = await factsOf([[table(source)]]);
    expect(facts).toEqual(expect.arrayContaining(["2024 employees.total=2012", "2024 safety.fatalities=1"]));
  });
});

test("raised footnote marks change no figure, year or scope, while the power of a unit stays", async () => {
  const source = `!Indicator|2023^1^|2024^2,3^\nScope 1^2^ (tCO_2_e)|131^4^|124^(a)^\nWater withdrawal (m^3^)^5^|52|50^1^`;
  expect(await factsOf([[table(source)]])).toEqual([
    "2023 ghg.scope1=131",
    "2023 water.withdrawal=52",
    "2024 ghg.scope1=124",
    "2024 water.withdrawal=50",
  ]);
});

test("a row that begins with an ellipsis continues the one above, and a raised bracket is a footnote's", async () => {
  const source = "!MWh|2024\nTotal energy use^1)^|163\n…per product (kWh/product)|0.12\n…of which electricity|117";
  expect(await factsOf([[table(source)]])).toEqual(
    expect.arrayContaining(["2024 energy.electricity=117", "2024 energy.total=163"]),
  );
});

test("figures that nearly touch, dot leaders and text drawn twice are all read once", async () => {
  const source = `!tCO_2_e|2023|2024\nScope 1 ..................................|13,100|12,400`;
  const texts = table(source, { widths: [170, 31] });
  const twice = texts.flatMap((text) => (text.text === "12,400" ? [text, { ...text, x: text.x + 0.3 }] : text));
  expect(await factsOf([[twice]])).toEqual(["2023 ghg.scope1=13100", "2024 ghg.scope1=12400"]);
});

describe("a page", () => {
  const byLine = (texts: ReturnType<typeof table>) => texts.toSorted((a, b) => a.y - b.y || a.x - b.x);

  test.each([
    ["table by table", (texts: ReturnType<typeof table>) => texts],
    ["line by line", byLine],
  ])("with two tables side by side, drawn %s", async (_, order) => {
    const texts = [...table(EMISSIONS, { widths: [90, 60] }), ...table(WATER, { x: 310, widths: [110, 60] })];
    expect(await factsOf([[order(texts)]])).toEqual([...EMISSION_FACTS, ...WATER_FACTS].sort());
  });

  test("with prose beside its table", async () => {
    const page = [paragraph(PROSE, 30, 98), table(EMISSIONS, { x: 310, widths: [110, 60] })];
    expect(await factsOf([page])).toEqual(EMISSION_FACTS);
  });

  test("of double width, with one table across both halves", async () => {
    expect(await factsOf([[table(EMISSIONS, { widths: [400, 350] })]], { size: [1190, 842] })).toEqual(EMISSION_FACTS);
  });

  test.each(["page", "text"] as const)("whose %s is turned", async (turn) => {
    const { facts, reading } = await read([[table(EMISSIONS)]], { turn });
    expect(facts).toEqual(EMISSION_FACTS);
    // The last figure ends 376 points along its line, which is 152 points down the page.
    const [left = 0, top = 0, right = 0, bottom = 0] = reading.facts.at(-1)?.sources[0]?.box ?? [];
    const [along, across] = turn === "page" ? [right * 842, bottom * 595] : [(1 - top) * 842, right * 595];
    expect([Math.round(along), Math.round(across), left < right]).toEqual([376, 154, true]);
  });

  test("in Japanese, with a font that the file does not hold", async () => {
    const source = `項目|単位|2023年度|2024年度\n取水量|千m3|1,582|1,517\n従業員\\数|名|1,138|1,162`;
    expect(await factsOf([[table(source)]])).toEqual([
      "2023 employees.total=1138",
      "2023 water.withdrawal=1582000",
      "2024 employees.total=1162",
      "2024 water.withdrawal=1517000",
    ]);
  });
});

describe("a table that runs on", () => {
  const first = table(`!Water withdrawal (m^3^)|2023|2024\nGroundwater|100|110\nSurface water|200|210`, { y: 740 });
  const rest = "Third-party water|40|50\nTotal|340|370";

  test.each([
    ["with no header", table(rest, { y: 100 })],
    ["with other margins", table(rest, { x: 80, y: 100 })],
    ["with its header again", table(`!Water withdrawal (m^3^)|2023|2024\n${rest}`, { y: 100 })],
  ])("%s is one table, and cites the page that a figure is on", async (_, second) => {
    const { facts, reading } = await read([[first], [second]]);
    expect(facts).toEqual(["2023 water.withdrawal=340", "2024 water.withdrawal=370"]);
    expect(reading.facts[1]?.sources).toMatchObject([{ sheet: "Page 2", page: 2, text: "370" }]);
  });

  test("lends no years to a table that follows a paragraph", async () => {
    const { facts } = await read([
      [first],
      [paragraph(PROSE, 50, 100), table("Fatalities|1|2\nEmployees|70|80", { y: 220 })],
    ]);
    expect(facts.filter((fact) => !fact.includes("water"))).toEqual([]);
  });
});

describe("only the company's own tables give facts", () => {
  const cover = [heading("Example Group"), heading("Annual report 2024", 120)];

  test("a figure that several pages repeat is agreement, and a different one is a conflict", async () => {
    const page = (source: string) => [heading("Key figures"), table(source)];
    const { facts, reading } = await read([cover, page(EMISSIONS), page(EMISSIONS)]);
    expect([facts, reading.findings]).toEqual([EMISSION_FACTS, []]);
    const differing = await read([cover, page(EMISSIONS), page(EMISSIONS.replace("1,240", "1,420"))]);
    expect(differing.candidates).toEqual(["2024 ghg.scope1=1240", "2024 ghg.scope1=1420"]);
  });

  test.each([
    ["Notes to the consolidated financial statements", /financial statement/],
    ["Case study: a cleaner plant", /case study/],
    ["Example Castings Ltd", /subsidiary/],
    ["Our subsidiaries", /subsidiary/],
  ])("under “%s”, figures are candidates, on the next page too", async (title, reason) => {
    const [own, filler] = [[heading("Water"), table(WATER)], [paragraph(PROSE, 50, 100)]];
    const pages = [
      cover,
      own,
      filler,
      [heading(title), paragraph(PROSE, 50, 120)],
      [paragraph(PROSE), table(EMISSIONS, { y: 200 })],
    ];
    const { facts, candidates, reading } = await read(pages);
    expect([facts, candidates]).toEqual([WATER_FACTS, EMISSION_FACTS]);
    expect(reading.candidates[0]?.reason).toMatch(reason);
  });

  test("a sentence gives a candidate, but not for a change or a target", async () => {
    const text = `In 2024, our Scope 1 emissions were\\1,240 tCO_2_e. We cut water withdrawal by 300 m^3^ in 2024.\\Our target for total waste is 90 t.`;
    expect(await read([[paragraph(text, 50, 200)]])).toMatchObject({ facts: [], candidates: ["2024 ghg.scope1=1240"] });
  });

  test("a chart gives a candidate for each bar", async () => {
    const bars = [
      ["2023", "410", 160],
      ["2024", "355", 185],
    ] as const;
    const texts = bars.flatMap(([year, text, y], i) => [
      { text, x: 60 + 70 * i, y },
      { text: year, x: 58 + 70 * i, y: 270 },
    ]);
    expect(await read([[paragraph("Scope 3 emissions (ktCO_2_e)", 50, 130), texts]])).toMatchObject({
      facts: [],
      candidates: ["2023 ghg.scope3=410000", "2024 ghg.scope3=355000"],
    });
  });

  test("a table of contents gives nothing", async () => {
    const contents = table("Board of directors|5\nEmployees|12\nFatalities|14\nNew hires|21");
    expect(await read([[heading("Report 2024"), contents]])).toMatchObject({ facts: [], candidates: [] });
  });

  test("a bare total takes the limits of its title", async () => {
    const hires = table("!Gender|2024\nWomen|30\nMen|46\nTotal|76");
    expect((await read([[heading("New hires"), hires]])).facts).toEqual(["2024 employees.hires=76"]);
    expect((await read([[heading("New hires through the graduate scheme"), hires]])).facts).toEqual([]);
  });

  test("the first of several divisions' averages is not the company's, even where its name is lost", async () => {
    const source =
      "!Division||Maritime|Hotels|Marinas\n!Indicator|2024|2024|2024|2024\nAverage training hours per employee|4.5|6.7|47.4|4.0";
    expect(await factsOf([[table(source)]])).toEqual([]);
  });

  test("a place in the company's own name is no site", async () => {
    const title = (text: string) => [paragraph(text, 50, 100), table(EMISSIONS)];
    const pages = [[heading("Oslo Ferries")], title("Emissions of Oslo Ferries"), [heading("Group"), table(WATER)]];
    expect(await factsOf(pages)).toEqual([...EMISSION_FACTS, ...WATER_FACTS].sort());
  });
});

test("a carbon reduction plan is read for its base year and its current year", async () => {
  const form = (y: number, scope1: number) =>
    table(`!Emissions|Total (tCO_2_e)\nScope 1|${scope1}\nScope 2|Market-based: 1.8\n^|Location-based: 3.4`, {
      y,
      widths: [190, 140],
    });
  const page = [
    paragraph("Baseline year: 2019", 50, 100),
    paragraph(`${PROSE}.`, 50, 125),
    paragraph("Baseline year emissions:", 50, 235),
    form(255, 210),
    paragraph("Reporting year: 2023", 50, 380),
    form(400, 180),
  ];
  expect(await factsOf([page])).toEqual([
    "2019 ghg.scope1=210",
    "2019 ghg.scope2.location=3.4",
    "2019 ghg.scope2.market=1.8",
    "2023 ghg.scope1=180",
    "2023 ghg.scope2.location=3.4",
    "2023 ghg.scope2.market=1.8",
  ]);
});
