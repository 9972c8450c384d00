import writeWorkbook, { type Cell } from "write-excel-file/node";

export const GROUP_SCOPE_1 = 48_210;

const YEARS = [2020, 2021, 2022, 2023, 2024];
const WIDTH = 18;
const TOPICS = [
  ["Community investment", "$m", "Grants paid", "Volunteering", "Sponsorships", "Donations in kind"],
  ["Customer complaints", "number", "Complaints received", "Complaints resolved", "Cases escalated", "Refunds made"],
  ["Energy use by division", "MWh", "Electricity", "Natural gas", "Fleet fuel", "District heating"],
  ["Suppliers", "number", "Suppliers assessed", "Audits completed", "Findings closed", "Contracts ended"],
  ["Workforce by region", "headcount", "Full-time employees", "Part-time employees", "Apprentices", "Contractors"],
  ["Lending", "$m", "Green loans", "Social bonds", "Project finance", "Transition finance"],
  ["Water by catchment", "ML", "Surface water", "Groundwater", "Mains water", "Recycled water"],
];
const SYLLABLES = ["al", "bur", "cas", "dun", "el", "far", "gil", "har", "kes", "lin", "mor", "nor", "pel"];

/** Invents a different place name for each number, so that no label appears on two sheets. */
function place(n: number): string {
  const name = [1, 13, 169, 2197].map((step) => SYLLABLES[Math.floor(n / step) % SYLLABLES.length]).join("");
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Adds empty, styled cells around a row, as in workbooks whose background colour extends far beyond their tables. */
function padded(cells: Cell[]): Cell[] {
  const blank = { backgroundColor: "#ffffff" };
  return [blank, ...cells, ...Array.from({ length: WIDTH - cells.length - 1 }, () => blank)];
}

function merged(value: string, style: object): Cell[] {
  return padded([{ value, columnSpan: YEARS.length + 2, ...style }, ...YEARS.map(() => null), null]);
}

function table(title: string, lines: [label: string, unit: string, latest: number][], note: string): Cell[][] {
  const header = ["Indicator", "Unit", ...YEARS.map((year) => `FY${year}`)];
  return [
    merged(title, { fontWeight: "bold", backgroundColor: "#dde6f0" }),
    padded(header.map((value) => ({ value, fontWeight: "bold", bottomBorderStyle: "thin" }))),
    ...lines.map(([label, unit, latest], line) =>
      padded([
        { value: label, indent: line % 4 === 0 ? 0 : 1, align: "left" },
        { value: unit },
        ...YEARS.map((year) => ({ value: Math.round(latest * (1 + (2024 - year) * 0.03)), format: "#,##0" })),
      ]),
    ),
    merged(note, { fontSize: 8, wrap: true }),
    padded([]),
    padded([]),
  ];
}

function topicSheet(index: number): Cell[][] {
  const [topic = "", unit = "", ...items] = TOPICS[index % TOPICS.length] ?? [];
  const tables = [0, 1, 2].flatMap((part) => {
    const first = (index * 3 + part) * 4;
    const lines = Array.from({ length: 12 }, (_, line): [string, string, number] => [
      `${items[line % items.length]}, ${place(first + 1 + Math.floor(line / 4))}`,
      unit,
      100 + (((first + line) * 7919) % 9000),
    ]);
    const note = `1. The figures for ${place(first)} were restated in FY2023, after a review of how they are collected.`;
    return table(`${topic}: ${place(first)}`, lines, note);
  });
  return [
    merged(`${topic} ${index}`, { fontSize: 16 }),
    padded([]),
    ...tables,
    ...Array.from({ length: 10 }, () => padded([])),
  ];
}

/** A company's data book: the group's figures on one sheet, then sheets of three styled tables each. */
export function dataBook(sheets: number): Promise<Uint8Array> {
  const group = table(
    "Group performance",
    [
      ["Scope 1 emissions", "tCO2e", GROUP_SCOPE_1],
      ["Scope 2 emissions (location-based)", "tCO2e", 91_400],
      ["Total waste generated", "t", 7_320],
    ],
    "1. All sites under operational control.",
  );
  const others = Array.from({ length: sheets - 1 }, (_, i) => ({ sheet: `${place(i)} data`, data: topicSheet(i) }));
  return writeWorkbook([{ sheet: "Group", data: group }, ...others]).toBuffer();
}
