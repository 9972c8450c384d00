import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { correctReport, portfolioOf, scope1Table, totalIn, totalOf } from "../support/portfolio.ts";
import { startServer, type TestServer } from "../support/server.ts";

const THIS_YEAR = new Date().getUTCFullYear();
const ACME = { supplierName: "Acme" };

let server: TestServer;
let supplier: Person;
let other: Person;

const newInvestor = () => createPerson(server, "investor");
const headcount = (values: string) => `Number of employees,headcount,${values}`;

beforeAll(async () => {
  server = await startServer();
  [supplier, other] = await Promise.all([createPerson(server, "supplier"), createPerson(server, "supplier")]);
});
afterAll(() => server.stop());

describe("a total counts each company once", () => {
  test("when a colleague files the next year's report, with last year beside it", async () => {
    const investor = await newInvestor();
    await sealReport(investor, supplier, scope1Table("2024", "5000"), { supplierName: "Müller GmbH" });
    await sealReport(investor, other, scope1Table("2024,2025", "5000,4800"), { supplierName: "MULLER" });
    expect(await totalOf(investor, 2024)).toMatchObject({ value: 5000, suppliers: 1 });
    expect((await totalOf(investor, 2025)).likeForLike).toEqual({ suppliers: 1, before: 5000, after: 4800 });
  });

  test("when one accountant files for two companies", async () => {
    const investor = await newInvestor();
    const supplierEmail = supplier.email;
    await sealReport(investor, supplier, scope1Table("2025", "70000"), { supplierName: "Kiln", supplierEmail });
    await sealReport(investor, supplier, scope1Table("2025", "30"), { supplierName: "Studio", supplierEmail });
    expect(await totalOf(investor, 2025)).toMatchObject({ value: 70_030, suppliers: 2 });
  });

  test("when the next report gives only a headcount for the year before", async () => {
    const investor = await newInvestor();
    const first = await sealReport(investor, supplier, scope1Table("2024", "900", "Water withdrawal,m3,40"), ACME);
    const second = await sealReport(investor, supplier, scope1Table("2024,2025", ",880", headcount("60,61")), ACME);
    const portfolio = await portfolioOf(investor, "?period=2024");
    expect(portfolio.totals.map(({ value }) => value)).toEqual([900, 40, 60]);
    expect(portfolio.suppliers).toMatchObject([
      {
        reportId: second.id,
        olderReports: 0,
        figures: { "ghg.scope1": { reportId: first.id, origin: "read" }, "employees.total": { reportId: second.id } },
      },
    ]);
  });

  test("when a headcount in an old report is corrected after a restatement", async () => {
    const investor = await newInvestor();
    const old = await sealReport(investor, supplier, scope1Table("2024", "1000", headcount("60")), ACME);
    await sealReport(investor, supplier, scope1Table("2024,2025", "1200,1180"), ACME);
    const corrected = await correctReport(investor, supplier, old.id, scope1Table("2024", "1000", headcount("66")));
    expect((await totalOf(investor, 2025)).likeForLike).toEqual({ suppliers: 1, before: 1200, after: 1180 });
    expect((await totalOf(investor, 2024, "employees.total")).value).toBe(66);
    expect((await investor.get(`/api/reports/${corrected.id}`)).body.report.findings).toEqual([]);
  });

  test("when a file has columns for years still to come", async () => {
    const investor = await newInvestor();
    const years = [-1, 0, 1, 2].map((ahead) => String(THIS_YEAR + ahead));
    const table = scope1Table(years.join(), "100,95,90,85");
    const { id } = await sealReport(investor, supplier, table, { period: years[0] });
    const { period, periods } = await portfolioOf(investor);
    expect(period).toBe(years[0]);
    expect(periods.map((year) => year.period)).toEqual([years[1], years[0]]);
    expect(await totalOf(investor, years[3])).toBeUndefined();
    expect((await investor.get(`/api/reports/${id}/standing`)).body.report).toMatchObject({
      plannedYears: years.slice(2),
      countedFigures: 2,
    });
  });

  test("when a stranger used a forwarded link, and the investor takes the report out", async () => {
    const investor = await newInvestor();
    await sealReport(investor, supplier, scope1Table("2025", "100"), ACME);
    const { id } = await sealReport(investor, other, scope1Table("2025", "99999"), { supplierName: "Birch" });
    await investor.post(`/api/reports/${id}/exclude`, { reason: "Not filed by Birch" });
    const portfolio = await portfolioOf(investor);
    expect(totalIn(portfolio)).toMatchObject({ value: 100, suppliers: 1, excluded: 1 });
    expect(portfolio).toMatchObject({
      suppliers: [{ companyName: "Acme" }],
      absent: [],
      exclusions: [{ reportId: id, companyName: "Birch", metric: null, reason: "Not filed by Birch" }],
    });
    await investor.post(`/api/reports/${id}/include`);
    expect(await totalOf(investor, 2025)).toMatchObject({ value: 100_099, excluded: 0 });
  });
});

describe("which figure counts", () => {
  test("is that of the later reporting year, even if it was sealed first", async () => {
    const investor = await newInvestor();
    await sealReport(investor, supplier, scope1Table("2024,2025", "1200,1180"), ACME);
    await sealReport(investor, supplier, scope1Table("2023,2024", "990,1000"), ACME);
    expect((await totalOf(investor, 2024)).trend.map(({ value }) => value)).toEqual([990, 1200, 1180]);
  });

  test("is the answer for a year, before a forecast of that year in the answer for the year before", async () => {
    const investor = await newInvestor();
    await sealReport(investor, supplier, scope1Table("2024", "110"), { ...ACME, period: 2024 });
    await sealReport(investor, supplier, scope1Table("2023,2024,2025", "100,90,80"), { ...ACME, period: 2023 });
    expect((await totalOf(investor, 2024)).value).toBe(110);
  });

  test("is the later of two for one year, and correcting the earlier does not change that", async () => {
    const investor = await newInvestor();
    const first = await sealReport(investor, supplier, scope1Table("2025", "1"), ACME);
    await sealReport(investor, supplier, scope1Table("2025", "2"), ACME);
    const again = await correctReport(investor, supplier, first.id, scope1Table("2025", "3"));
    await correctReport(investor, supplier, again.id, scope1Table("2025", "4"));
    expect((await totalOf(investor, 2025)).value).toBe(2);
  });

  test("is never a part year where a whole one is known, nor a sum that lacks months of a site", async () => {
    const investor = await newInvestor();
    const months = (site: string, year: number, count: number) =>
      Array.from({ length: count }, (_, at) => `${site},${year}-${String(12 - at).padStart(2, "0")},${10 + at}`);
    const ledger = (...rows: string[][]) => ["Site,Month,Scope 1 emissions (tCO2e)", ...rows.flat()].join("\n");
    await sealReport(investor, supplier, scope1Table("2024", "200"), ACME);
    const table = ledger(months("Leeds", 2024, 3), months("Leeds", 2025, 12), months("Hull", 2025, 7));
    await sealReport(investor, supplier, table, ACME);
    expect((await totalOf(investor, 2025)).trend).toMatchObject([
      { period: "2024", value: 200 },
      { period: "2025", value: null, leftOut: { partYear: 1 } },
    ]);
  });

  test("is none after a correction that has no figures", async () => {
    const investor = await newInvestor();
    const { id } = await sealReport(investor, supplier, scope1Table("2025", "1"), ACME);
    await correctReport(investor, supplier, id, "Colour,Shade\nRed,Dark\n");
    expect(await portfolioOf(investor, "?period=2025")).toMatchObject({
      totals: [],
      absent: [{ companyName: "Acme" }],
    });
    expect(await investor.post(`/api/reports/${id}/exclude`, { reason: "Old" })).toMatchObject({ status: 409 });
  });

  test("is right after reports for one company are sealed and excluded at the same time", async () => {
    const investor = await newInvestor();
    const first = await sealReport(investor, supplier, scope1Table("2015", "1"), ACME);
    const years = [2020, 2021, 2022, 2023, 2024, 2025];
    await Promise.all([
      ...years.map((year) => sealReport(investor, other, scope1Table(`2019,${year}`, `${year},7`), ACME)),
      investor.post(`/api/reports/${first.id}/exclude`, { reason: "Too old" }),
    ]);
    expect((await totalOf(investor, 2019)).trend.map(({ value }) => value)).toEqual([2025, 7, 7, 7, 7, 7, 7]);
  });
});

describe("an exclusion", () => {
  test("of one figure lets the next report's stand in, shows in the exports, and is undone", async () => {
    const investor = await newInvestor();
    const old = await sealReport(investor, supplier, scope1Table("2024", "1000"), ACME);
    const table = scope1Table("2024,2025", "1000000,980", headcount("60,61"));
    const { id, answer } = await sealReport(investor, supplier, table, ACME);
    const figure = { metric: "ghg.scope1", period: "2024" };
    await investor.post(`/api/reports/${id}/exclude`, { ...figure, reason: "Typo" });
    await investor.post(`/api/reports/${id}/exclude`, { ...figure, reason: "=kg, not tonnes" });
    expect((await portfolioOf(investor, "?period=2024")).totals).toMatchObject([
      { value: 1000, excluded: 1 },
      { value: 60, excluded: 0 },
    ]);

    const csv = (await investor.get("/api/portfolio/export?period=2024")).body;
    expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
      { value: "1000", in_total: "yes", report_id: old.id, file_sha256: old.answer.upload.fileHash, origin: "read" },
      { value: "60", in_total: "yes", report_id: id, file_sha256: answer.upload.fileHash },
      { value: "1000000", in_total: "no", left_out: "excluded", exclusion_reason: "'=kg, not tonnes", cell: "C2" },
    ]);
    const bytes = await (await investor.send("GET", "/api/portfolio/export?period=2024&format=xlsx")).bytes();
    const [, row] = pageOfTable(bytes, { sheet: "Exclusions", offset: 0, limit: 9 }).rows;
    expect(row.slice(0, 3)).toEqual(["Acme", "Scope 1 emissions", "=kg, not tonnes"]);

    await investor.post(`/api/reports/${id}/include`);
    expect((await totalOf(investor, 2024)).value).toBe(1000);
    await investor.post(`/api/reports/${id}/include`, figure);
    expect((await totalOf(investor, 2024)).value).toBe(1_000_000);
    const acts = await server.sql(
      "select action from activity where team_id = $1 and action like 'report.%clude' order by created_at",
      [investor.id],
    );
    expect(acts.map(({ action }) => action)).toEqual(["report.exclude", "report.exclude", "report.include"]);
  });

  test("needs a reason, and a figure that the report has", async () => {
    const investor = await newInvestor();
    const { id } = await sealReport(investor, supplier, scope1Table("2025", "1"));
    const check = (await investor.post("/api/upload", fileForm())).body.upload.id;
    for (const [reportId, body, status, error] of [
      [id, {}, 400, "Say why"],
      [id, { reason: " " }, 400, "Say why"],
      [id, { reason: "x", metric: "ghg.scope1" }, 400, "both its metric and its period"],
      [id, { reason: "x", metric: "ghg.scope1", period: 2020 }, 404, "no 2020 figure for Scope 1"],
      [check, { reason: "x" }, 404, "no such report"],
      ["nonsense", { reason: "x" }, 404, "no such report"],
    ]) {
      const answer = await investor.post(`/api/reports/${reportId}/exclude`, body);
      expect(answer).toMatchObject({ status, body: { error: expect.stringContaining(error) } });
    }
    expect((await supplier.post(`/api/reports/${id}/exclude`, { reason: "Mine" })).status).toBe(403);
    expect((await totalOf(investor, 2025)).value).toBe(1);
  });
});

describe("a restatement", () => {
  const NEXT_YEAR = scope1Table("2024,2025", "1300,1250");

  async function restated(investor: Person, filer: Person, request: object) {
    const { token } = await createLink(investor, request);
    const { findings } = (await filer.post(`/api/upload/${token}/preview`, fileForm(NEXT_YEAR))).body;
    return findings.find(({ code }) => code === "restated")?.message.match(/sealed ([\d,]+)/)[1] ?? null;
  }

  test("is measured against the same company's figures, and not against superseded or excluded ones", async () => {
    const investor = await newInvestor();
    const first = await sealReport(investor, supplier, scope1Table("2024", "1111"), ACME);
    expect(await restated(investor, supplier, ACME)).toBe("1,111");
    expect(await restated(investor, supplier, {})).toBe("1,111");
    expect(await restated(investor, supplier, { supplierName: "Birch" })).toBeNull();
    const second = await correctReport(investor, supplier, first.id, scope1Table("2023", "5"));
    expect(await restated(investor, supplier, ACME)).toBeNull();
    const third = await correctReport(investor, supplier, second.id, scope1Table("2024", "1222"));
    expect(await restated(investor, supplier, ACME)).toBe("1,222");
    await investor.post(`/api/reports/${third.id}/exclude`, { reason: "Wrong" });
    expect(await restated(investor, supplier, ACME)).toBeNull();
  });

  test("shows another account's figures only to a colleague whom the investor addressed", async () => {
    const investor = await newInvestor();
    const [ann, bob, namesake, gmail1, gmail2] = await Promise.all(
      ["ann@acme.example", "bob@acme.example", "kim@acme-tools.example", "a@gmail.com", "b@gmail.com"].map((email) =>
        createPerson(server, "supplier", { email }),
      ),
    );
    await sealReport(investor, ann, scope1Table("2024", "1111"), ACME);
    await sealReport(investor, gmail1, scope1Table("2024", "2222"), { supplierName: "Birch" });
    expect(await restated(investor, bob, { ...ACME, supplierEmail: bob.email })).toBe("1,111");
    expect(await restated(investor, bob, ACME)).toBeNull();
    expect(await restated(investor, other, ACME)).toBeNull();
    expect(await restated(investor, namesake, { ...ACME, supplierEmail: namesake.email })).toBeNull();
    expect(await restated(investor, gmail2, { supplierName: "Birch", supplierEmail: gmail2.email })).toBeNull();
  });
});
