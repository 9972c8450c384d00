import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { fillPortfolio, portfolioOf, scope1Table, sealMixedPortfolio, totalIn } from "../support/portfolio.ts";
import { postgresProxy } from "../support/postgres-proxy.ts";
import { startServer, type TestServer } from "../support/server.ts";

let statements = 0;
let server: TestServer;
let investor: Person;
let sealed: Awaited<ReturnType<typeof sealMixedPortfolio>>;

const page = (query = "", person = investor) => portfolioOf(person, `/page?${query}`);
const compare = (query = "", person = investor) => portfolioOf(person, `/comparison?period=2025&${query}`);
const initials = (rows) => rows.map(({ companyName }) => companyName[0]).join("");

beforeAll(async () => {
  server = await startServer({ via: postgresProxy({ onStatement: () => void statements++ }) });
  investor = await createPerson(server, "investor");
  sealed = await sealMixedPortfolio(server, investor);
});
afterAll(() => server.stop());

describe("a page of the portfolio", () => {
  test("has the same totals and rows as the whole", async () => {
    const { totals, periods, suppliers } = await portfolioOf(investor);
    expect(await page("limit=2&offset=1")).toMatchObject({
      totals,
      periods,
      suppliers: suppliers.slice(1, 3),
      matches: 4,
    });
  });

  test.each([
    ["order=desc", "DCBA"],
    ["sort=ghg.scope1", "ACBD"],
    ["sort=employees.total&order=asc", "BACD"],
    ["sort=finance.revenue&unit=EUR", "ABCD"],
    ["sort=ghg.scope1&per=revenue", "BACD"],
    ["sort=ghg.scope1&per=employee", "ABDC"],
    ["sort=covered&order=asc", "BDAC"],
    ["sector=C&country=FR", "B"],
    ["sector=24", "A"],
    ["tag=FUND I", "AB"],
    ["tag=(none)", "CD"],
    ["q=FREIGHT", "C"],
    ["lacking=303", "BCD"],
    ["show=left-out", ""],
    ["show=deaths", "C"],
    ["sort=scope2&order=asc", "CBAD"],
    ["sort=scope2&per=revenue", "BACD"],
  ])("with %s lists %s", async (query, expected) => {
    const { suppliers, matches } = await page(query);
    expect([initials(suppliers), matches]).toEqual([expected, expected.length]);
  });

  test("adds up only the companies of a filter, in the export too, but all of them under a search", async () => {
    expect(totalIn(await page("sector=C"))).toMatchObject({ value: 1200, suppliers: 2 });
    expect(totalIn(await page("q=alder"))).toMatchObject({ value: 1712, suppliers: 4 });
    const { data } = Papa.parse((await investor.get("/api/portfolio/export?country=(none)")).body, { header: true });
    expect(data.find(({ metric }) => metric === "ghg.scope1")).toMatchObject({
      company: "Dune Studio",
      origin: "entered",
      cell: "",
    });
  });

  test("takes one Scope 2 figure of each company, and compares it with last year's by the same method", async () => {
    expect((await page("per=employee")).scope2).toMatchObject({
      ...{ method: "location", value: 180, suppliers: 3, fallbacks: 1 },
      likeForLike: { suppliers: 2, before: 175, after: 160 },
      intensity: { value: 180 / 480, suppliers: 3 },
    });
  });

  test("counts the answers to a question as a share", async () => {
    expect(totalIn(await page(), "flag.conduct")).toMatchObject({ method: "share", value: 0.75, suppliers: 4 });
  });

  test("tells a figure from a mention, and gives intensities over the companies that have both parts", async () => {
    const { coverage, intensities, currency, suppliers } = await page("per=revenue");
    expect(coverage).toEqual([
      { standard: "303", figure: 1, mention: 1 },
      { standard: "305", figure: 4, mention: 0 },
      { standard: "403", figure: 1, mention: 0 },
    ]);
    expect(currency).toBe("EUR");
    expect(intensities).toContainEqual({ metric: "ghg.scope1", value: 100, suppliers: 2 });
    expect(suppliers.map(({ divisor }) => divisor)).toEqual([
      { value: 10, unit: "EUR" },
      { value: 2, unit: "EUR" },
      { value: null, unit: "SEK" },
      null,
    ]);
  });

  test.each(["sort=colour", "per=tonne", "offset=-1", "sector=Z", "lacking=999"])(
    "refuses %s by name",
    async (query) => {
      expect(await page(query)).toMatchObject({
        code: "invalid-input",
        error: expect.stringContaining(query.split("=")[0]),
      });
    },
  );
});

test("a comparison ranks, groups, and names what is missing", async () => {
  const comparison = await compare();
  expect(comparison).toMatchObject({
    whole: { companies: 3, value: 1880, withIntensity: 2, intensity: expect.closeTo(1360 / 12), medianIntensity: 140 },
    missingRates: [{ currency: "SEK", companies: 1 }],
    largest: [{ value: 1000, intensity: 100 }, { value: 520, intensity: null }, { value: 360 }],
    groups: [
      { key: "C", companies: 2, value: 1360 },
      { key: "H", value: 520, intensity: null },
    ],
  });
  expect(initials(comparison.mostIntense)).toBe("BA");
  expect((await compare("metric=ghg.scope1&per=employee&group=tag")).groups).toMatchObject([
    { key: expect.stringMatching(/^fund i$/i), companies: 2, value: 1200, intensity: 15 },
    { key: "Metals", intensity: 18 },
    { key: null, companies: 2, intensity: expect.closeTo(512 / 404) },
  ]);
  expect((await compare("metric=diversity.women")).error).toContain("adds up");
});

test("kept totals follow every change at once, and a page takes at most four statements", async () => {
  const total = async (query = "") => totalIn(await page(query))?.value;
  expect([await total(), await total("country=SE"), (await compare()).whole.value]).toEqual([1712, 500, 1880]);

  await investor.post(`/api/companies/${sealed.dune.companyId}`, { country: "SE" });
  expect(await total("country=SE")).toBe(512);
  await investor.post(`/api/reports/${sealed.dune.reportId}/exclude`, { reason: "First" });
  expect(await total()).toBe(1700);
  await investor.post(`/api/reports/${sealed.dune.reportId}/exclude`, { reason: "Second" });
  expect((await page()).exclusions).toMatchObject([{ reason: "Second" }]);
  await investor.post("/api/footprint/settings", {
    period: "2025",
    currency: "EUR",
    scope2Method: "market",
    rates: { SEK: 0.1 },
  });
  expect(await compare()).toMatchObject({
    whole: { value: 1820, intensity: expect.closeTo(1820 / 17) },
    missingRates: [],
  });
  await investor.post("/api/companies", { name: "Elm", tags: ["New"] });
  expect((await page()).facets.tags).toContain("New");
  await sealReport(investor, await createPerson(server, "supplier"), scope1Table("2025", "300"));

  await expect.poll(() => server.sql("select from jobs where status = 'pending'")).toEqual([]);
  for (const expected of [4, 3]) {
    statements = 0;
    expect(await total("per=revenue&sort=ghg.scope1")).toBe(2000);
    expect(statements).toBe(expected);
  }
});

test("only the newest totals are kept, however many filters are tried at once", async () => {
  const owner = await createPerson(server, "investor");
  await Promise.all(Array.from({ length: 45 }, (_, n) => page(`tag=${n}`, owner)));
  await page("", owner);
  expect(await server.sql("select count(*)::int from cached_totals where team_id = $1", [owner.id])).toEqual([
    { count: 40 },
  ]);
});

test("absurd figures break no intensity", async () => {
  const owner = await createPerson(server, "investor");
  await fillPortfolio(server, owner.id, 2);
  await server.sql(
    `insert into facts (report_id, period, metric, value, unit, rounding, sources)
     select id, '2025', metric, case when uploader_name = 'Supplier 1' then one else two end, unit, 0, '[]' from reports, (values
       ('finance.revenue', 'EUR', 1.7e308::float8, 0::float8), ('ghg.total', 'tCO2e', 1e-320, -1.7e308)) v (metric, unit, one, two)
     where investor_id = $1`,
    [owner.id],
  );
  for (const per of ["revenue", "employee"]) {
    expect((await page(`per=${per}&sort=ghg.total`, owner)).suppliers).toHaveLength(2);
    expect((await compare(`per=${per}&metric=ghg.total`, owner)).largest).toHaveLength(2);
  }
});
