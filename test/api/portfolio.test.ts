import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { fillPortfolio } from "../support/portfolio.ts";
import { postgresProxy } from "../support/postgres-proxy.ts";
import { startServer, type TestServer } from "../support/server.ts";

const FORMULA = '=HYPERLINK("http://example.com","<Cable> & Co")';

let statements = 0;
let server: TestServer;
let investor: Person;
let alder: Awaited<ReturnType<typeof sealReport>>;

const supplier = (organisation: string) => createPerson(server, "supplier", { organisation });
const portfolio = async (person: Person, query = "") => (await person.get(`/api/portfolio${query}`)).body;
const totalOf = (body, metric: string) => body.totals.find((total) => total.metric === metric);
const scope1 = (years: string, values: string) => `Metric,Unit,${years}\nScope 1 emissions,tCO2e,${values}\n`;

beforeAll(async () => {
  server = await startServer({ via: postgresProxy({ onStatement: () => void statements++ }) });
  investor = await createPerson(server, "investor");
  const send = async (name: string, table: string) => sealReport(investor, await supplier(name), table);
  alder = await send(
    "Alder",
    `Metric,Unit,2023,2024
Scope 1 emissions,tCO2e,100,90
"Scope 2 emissions, market-based",tCO2e,40,30
Women in the workforce,%,20,22
`,
  );
  await send(
    "Birch",
    `Metric,Unit,2024
Scope 1 emissions,ktCO2e,1.5
"Scope 2 emissions, location-based",tCO2e,700
Women in the workforce,%,140
`,
  );
  await send(FORMULA, "Metric,Unit,2024\nScope 1 emissions,,5000\nWomen in the workforce,%,30\n");
  await send("Dogwood", "Month,Scope 1 emissions (tCO2e)\n2024-01,10\n2024-02,11\n2024-03,12\n");
  await send("Elm", scope1("2023", "7"));
});
afterAll(() => server.stop());

test("totals say whom they cover, and keep units, part years and Scope 2 methods apart", async () => {
  const body = await portfolio(investor, "?period=2024");
  expect(body.suppliers.map(({ supplierName }) => supplierName)).toEqual([FORMULA, "Alder", "Birch", "Dogwood"]);
  expect(body.absent).toMatchObject([{ supplierName: "Elm" }]);
  expect(body.suppliers[1]).toMatchObject({
    reportId: alder.id,
    uploadedAt: alder.answer.upload.uploadedAt,
    esgScore: alder.answer.autoAnalysis.esgScore,
    coveredStandards: ["GRI 305", "GRI 405"],
    figures: { "ghg.scope1": { value: 90, unit: "tCO2e", cell: "D2" } },
  });
  expect(totalOf(body, "ghg.scope1")).toMatchObject({
    value: 1590,
    suppliers: 2,
    leftOut: { noUnit: 1, partYear: 1 },
    largest: [
      { supplierName: "Birch", value: 1500 },
      { supplierName: "Alder", value: 90 },
    ],
  });
  expect(totalOf(body, "ghg.scope2.market")).toMatchObject({ value: 30, suppliers: 1 });
  expect(totalOf(body, "ghg.scope2.location")).toMatchObject({ value: 700, suppliers: 1 });
  expect(totalOf(body, "diversity.women")).toMatchObject({ method: "median", value: 30, suppliers: 3, inError: 1 });
});

test("a trend compares only the suppliers that count in both years", async () => {
  const body = await portfolio(investor);
  expect(body.periods).toEqual([
    { period: "2024", suppliers: 4 },
    { period: "2023", suppliers: 2 },
  ]);
  expect(totalOf(body, "ghg.scope1").trend).toMatchObject([
    { period: "2023", value: 107, suppliers: 2, likeForLike: null },
    { period: "2024", value: 1590, likeForLike: { suppliers: 1, before: 100, after: 90 } },
  ]);
});

test("each year takes the newest report on it, and a superseded report never counts", async () => {
  const [owner, fir] = await Promise.all([createPerson(server, "investor"), supplier("Fir")]);
  const values = async () =>
    totalOf(await portfolio(owner, "?period=2023"), "ghg.scope1").trend.map((it) => `${it.period}: ${it.value}`);
  await sealReport(owner, fir, scope1("2022,2023", "10,11"));
  const second = await sealReport(owner, fir, scope1("2023,2024,2025", "12,13,14"));
  expect(await values()).toEqual(["2022: 10", "2023: 12", "2024: 13", "2025: 14"]);
  expect((await portfolio(owner, "?period=2023")).suppliers).toMatchObject([{ reportId: second.id, olderReports: 1 }]);

  const link = await createLink(owner);
  await server.sql("update links set supersedes_id = $1 where id = $2", [second.id, link.id]);
  await fir.post(`/api/upload/${link.token}`, fileForm(scope1("2024", "15")));
  await fir.post("/api/upload", fileForm(scope1("2024", "999")));
  expect(await values()).toEqual(["2022: 10", "2023: 11", "2024: 15"]);
  expect(totalOf(await portfolio(owner, "?period=2024"), "ghg.scope1").likeForLike).toMatchObject({
    before: 11,
    after: 15,
  });
});

test("the CSV gives each figure its source, and a formula stays text", async () => {
  const { body, headers } = await investor.get("/api/portfolio/export?period=2024&format=csv");
  expect(headers.get("content-disposition")).toContain("aletheia-portfolio-2024.csv");
  const rows = Papa.parse<Record<string, string>>(body, { header: true, skipEmptyLines: true }).data;
  expect(rows).toHaveLength(9);
  expect(rows[0]).toMatchObject({ supplier: `'${FORMULA}`, value: "5000", unit: "", in_total: "no" });
  expect(rows.find((row) => row.supplier === "Alder")).toMatchObject({
    metric: "ghg.scope1",
    value: "90",
    unit: "tCO2e",
    cell: "D2",
    report_id: alder.id,
    file_sha256: alder.answer.upload.fileHash,
  });
  expect(rows.at(-1)).toMatchObject({ supplier: "Dogwood", months: "3", in_total: "no" });
});

test("the workbook holds the figures, the suppliers and the totals, and no formula", async () => {
  const bytes = await (await investor.send("GET", "/api/portfolio/export?period=2024&format=xlsx")).bytes();
  const sheet = (name: string) => pageOfTable(bytes, { sheet: name, offset: 0, limit: 20 }).rows;
  expect(sheet("Figures")[1]?.slice(0, 3)).toEqual([FORMULA, "2024", "ghg.scope1"]);
  expect(sheet("Suppliers").map((row) => row[5])).toEqual([
    "Scope 1 emissions (tCO2e)",
    "no unit",
    "90",
    "1500",
    "part year",
  ]);
  expect(sheet("Totals")[1]?.slice(0, 7)).toEqual(["Scope 1 emissions", "2024", "1590", "tCO2e", "sum", "2", "4"]);
  expect(
    Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join(),
  ).not.toMatch(/<f[ >]/);
});

test("money has one total for each currency, and its columns follow the released ones", async () => {
  const owner = await createPerson(server, "investor");
  const send = async (name: string, revenue: string) =>
    sealReport(owner, await supplier(name), `${scope1("2023,2024", "5,5")}${revenue}`);
  await send("Hazel", "Revenue,EUR,100,120\n");
  await send("Ivy", "Revenue,thousand EUR,,2\n");
  await send("Juniper", "Revenue,EUR,70,\nRevenue,SEK,,900\n");

  const { totals } = await portfolio(owner, "?period=2024");
  expect(totals.filter(({ metric }) => metric === "finance.revenue")).toMatchObject([
    {
      unit: "EUR",
      value: 2120,
      suppliers: 2,
      likeForLike: { suppliers: 1, before: 100, after: 120 },
      largest: [{ value: 2000 }, { value: 120 }],
    },
    { unit: "SEK", value: 900, suppliers: 1, likeForLike: null, largest: [{ supplierName: "Juniper" }] },
  ]);
  const bytes = await (await owner.send("GET", "/api/portfolio/export?period=2024&format=xlsx")).bytes();
  const [header, ...rows] = pageOfTable(bytes, { sheet: "Suppliers", offset: 0, limit: 9 }).rows;
  expect(header.slice(5)).toEqual(["Scope 1 emissions (tCO2e)", "Report id", "Revenue (EUR)", "Revenue (SEK)"]);
  expect(rows.map((row) => `${row[7] ?? ""}|${row[8] ?? ""}`)).toEqual(["120|", "2000|", "|900"]);
});

test("no sealed cell can take the portfolio down", async () => {
  const owner = await createPerson(server, "investor");
  await fillPortfolio(server, owner.id, 2);
  await server.sql(
    `insert into facts (report_id, period, metric, value, unit, rounding, sources)
     select id, '2025', 'ghg.total', 1.7e308, 'tCO2e', 0, $2 from reports where investor_id = $1`,
    [owner.id, JSON.stringify([{ sheet: "A\u0000\ud800<", cell: "B2", text: "1.7e308" }])],
  );
  expect(totalOf(await portfolio(owner), "ghg.total")).toMatchObject({
    suppliers: 2,
    caution: expect.stringContaining("Scope 2"),
  });
  const bytes = await (await owner.send("GET", "/api/portfolio/export?format=xlsx")).bytes();
  expect(pageOfTable(bytes, { offset: 0, limit: 9 }).rows.flat()).toContain("A\ufffd\ufffd<!B2");
});

test("only its investor sees a portfolio, and bad input is named", async () => {
  const [other, outsider] = await Promise.all([createPerson(server, "investor"), supplier("Gum")]);
  for (const path of ["/api/portfolio", "/api/portfolio/export"]) {
    expect((await clientFor(server).get(path)).status).toBe(401);
    expect((await outsider.get(path)).status).toBe(403);
    expect(await other.get(`${path}?period=24`)).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining("period") },
    });
  }
  expect((await other.get("/api/portfolio/export?format=pdf")).body.error).toContain("csv or xlsx");
  expect(await portfolio(other)).toEqual({
    success: true,
    period: null,
    periods: [],
    suppliers: [],
    absent: [],
    totals: [],
  });
  expect((await other.get("/api/portfolio/export?period=2024")).body.trim().split("\n")).toHaveLength(1);
});

test("2,000 suppliers add up in three statements and export, and one early filer does not move the year", async () => {
  const large = await createPerson(server, "investor");
  await fillPortfolio(server, large.id, 2000);
  await sealReport(large, await supplier("Early"), scope1("2026", "1"));
  // Wait for the upload's background jobs, whose statements would otherwise be counted too.
  await expect.poll(() => server.sql("select from jobs where status = 'pending'")).toEqual([]);
  statements = 0;
  const body = await portfolio(large);
  expect(statements).toBe(3);
  expect(body.period).toBe("2025");
  expect(totalOf(body, "energy.total")).toMatchObject({ value: (2000 * 2001) / 2, suppliers: 2000 });
  const bytes = await (await large.send("GET", "/api/portfolio/export?format=xlsx")).bytes();
  expect(pageOfTable(bytes, { sheet: "Totals", offset: 0, limit: 1 }).sheets[0]).toMatchObject({ rows: 2000 * 12 + 1 });
}, 120_000);
