import { afterAll, beforeAll, expect, test } from "vitest";
import { ESSENTIALS } from "../../src/core/frameworks/presets.ts";
import { createLink, createPerson, sealReport, TABLE } from "../support/client.ts";
import { fundWithConcerns } from "../support/overview.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ settings: { MAIL_AUDIENCE: "admins" } });
});
afterAll(() => server.stop());

const overviewOf = async (person, query = "") => (await person.get(`/api/overview?${query}`)).body;

test("the overview gives the response rate, the trend and a ranked list, and follows each change", async () => {
  const { investor, ids } = await fundWithConcerns(server);
  const overview = await overviewOf(investor);
  expect(overview).toMatchObject({
    period: "2025",
    periods: ["2025", "2024"],
    companies: { withFigures: 3, withPositions: 6 },
    response: { asked: 4, answered: 3, withoutYear: 0, waiting: 0, overdue: 1 },
  });
  expect(overview.attention.items).toMatchObject([
    { name: "Fatal Works", kind: "deaths", cell: "D5", reportId: expect.any(String) },
    { name: "Silent Steel", reason: "60% of your investments, with no usable Scope 1 or Scope 2.", request: "none" },
    { name: "Late Freight", request: "overdue", reportId: null },
    { name: "Partial Foods", reason: "4% of your investments, with no usable Scope 2." },
    { name: "Unknown Yard" },
    { name: "Rising Mills", kind: "rise", cell: "D2" },
  ]);
  const trendOf = async () =>
    (await investor.get("/api/overview/trend?period=2025")).body.trend.map(({ financed }) => [
      financed.scope1And2,
      financed.coverage,
    ]);
  expect(await trendOf()).toEqual([
    [100, 1],
    [152, 0.2],
  ]);
  expect((await overviewOf(investor, "kind=rise")).attention.items).toMatchObject([{ name: "Rising Mills" }]);
  expect((await investor.get(`/api/links?companyId=${ids["Late Freight"]}`)).body.links).toMatchObject([
    { isOverdue: true },
  ]);

  await investor.post(`/api/reports/${overview.attention.items[0].reportId}/exclude`, { reason: "Not theirs" });
  const after = await overviewOf(investor);
  expect([after.attention.counts.deaths, after.response.withoutYear]).toEqual([0, 1]);
  expect(await trendOf()).toEqual([
    [50, 0.5],
    [102, 0.1],
  ]);
  const doubled = { period: 2025, kind: "loan", amount: 2_000_000, currency: "EUR", companyValue: 10_000_000 };
  await investor.post(`/api/companies/${ids["Rising Mills"]}/positions`, doubled);
  expect((await trendOf())[1][0]).toBe(202);
  await createLink(investor, { companyId: ids["Silent Steel"], period: 2025 });
  expect((await overviewOf(investor)).attention.items[0]).toMatchObject({
    reason: "55% of your investments, with no usable Scope 1 or Scope 2.",
    request: "waiting",
  });
});

test("each company is asked for just what it lacks, once", async () => {
  const { investor, ids } = await fundWithConcerns(server);
  const holding = { period: 2025, kind: "equity", amount: 5, currency: "EUR" };
  const { companyId } = await createLink(investor, {
    supplierName: "New Stake",
    supplierEmail: "new@example.com",
    period: 2024,
  });
  await investor.post(`/api/companies/${companyId}/positions`, holding);
  const expected = [
    { supplierEmail: "silent@example.com", metrics: ESSENTIALS },
    { companyId: ids["Partial Foods"], metrics: ["ghg.scope2", "waste.generated"] },
    { companyId, metrics: [...ESSENTIALS, "finance.equity", "finance.debt"] },
  ];
  expect((await investor.get("/api/overview/missing?period=2025")).body).toMatchObject({
    companies: expected,
    withoutAddress: [{ name: "Unknown Yard" }],
    alreadyAsked: 1,
  });
  const ask = async (more = {}) =>
    (await investor.post("/api/overview/missing/ask", { period: 2025, ...more })).body.links;
  expect(await ask({ companyIds: [companyId] })).toMatchObject([
    { ...expected[2], visibility: "confidential", period: "2025" },
  ]);
  expect((await Promise.all([ask(), ask()])).flat()).toMatchObject(expected.slice(0, 2));
});

test("a new investor gets an overview that fits: with nothing, with only requests, and with only reports", async () => {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  expect(await overviewOf(investor)).toMatchObject({ periods: [], response: { asked: 0 }, attention: { items: [] } });
  await createLink(investor, { supplierName: "Acme", period: 2023 });
  await createLink(investor, { supplierName: "Acme Ltd", period: 2023 });
  await investor.post(`/api/links/${(await createLink(investor, { period: 2023 })).token}/revoke`);
  expect(await overviewOf(investor)).toMatchObject({ period: "2023", response: { asked: 1, waiting: 1 } });

  await sealReport(investor, supplier, `${TABLE}Women in the workforce,%,40,140\n`);
  expect(await overviewOf(investor)).toMatchObject({
    period: "2024",
    companies: { withFigures: 1, withPositions: 0 },
    response: { asked: 1, answered: 1 },
    attention: { items: [{ kind: "error" }] },
  });
  expect((await investor.get("/api/overview/trend?period=2024")).body.trend).toEqual([]);
});
