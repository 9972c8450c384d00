import { afterAll, beforeAll, expect, test } from "vitest";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { hold } from "../support/holdings.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let supplier: Person;
beforeAll(async () => {
  server = await startServer();
  supplier = await createPerson(server, "supplier");
});
afterAll(() => server?.stop());

const STEEL = `Metric,Unit,2024,2025
Scope 1 emissions,tCO2e,220000,200000
Scope 2 emissions (location-based),tCO2e,11000,10000
Scope 2 emissions (market-based),tCO2e,5000,4000
Revenue,EUR million,380,400
`;

async function fundWithSteel() {
  const investor = await createPerson(server, "investor");
  const { link, id } = await sealReport(investor, supplier, STEEL, { supplierName: "Steel" });
  await hold(investor, link.companyId, { kind: "listed", amount: 10e6, companyValue: 500e6 });
  return { investor, companyId: link.companyId, reportId: id };
}

test("a team with no settings gets its footprint in the one currency of its positions", async () => {
  const { investor, companyId } = await fundWithSteel();
  const { body } = await investor.get("/api/footprint");
  expect(body).toMatchObject({
    period: "2025",
    currency: "EUR",
    financed: { scope1: 4000, scope2: 200, scope3: null, coverage: 1, dataQuality: 2, perMillion: 420, waci: 525 },
    purchased: { scope1: null, scope2: null, scope3: null, coverage: 0 },
    companies: [{ companyId, name: "Steel", attribution: 0.02, scope1: 4000, scope2Method: "location" }],
  });
  await investor.post("/api/footprint/settings", { scope2Method: "market" });
  const { financed } = (await investor.get("/api/footprint?period=2025")).body;
  expect(financed.scope2By).toEqual({ location: null, market: 80, unstated: null });
});

test("a result opens to its terms, and each to its cell and its report", async () => {
  const { investor, reportId } = await fundWithSteel();
  const { body } = await investor.get("/api/footprint/sum?result=financed.scope1");
  expect(body).toMatchObject({ value: 4000, terms: [{ name: "Steel", factor: 0.02, figure: 200_000, product: 4000 }] });
  const { fileHash } = (await investor.get(`/api/reports/${reportId}`)).body.report;
  expect(body.terms[0].evidence).toMatchObject([
    { metric: "ghg.scope1", cell: "D2", origin: "read", reportId, fileHash },
  ]);
  expect((await investor.get("/api/footprint/sum?result=financed.nothing")).status).toBe(400);
});

test("a second currency is a named gap until the year has a rate for it", async () => {
  const { investor, companyId } = await fundWithSteel();
  await hold(investor, companyId, { kind: "loan", amount: 20e6, currency: "USD" });
  const gaps = async () => (await investor.get("/api/footprint")).body.financed.gaps.map(({ gap }) => gap);
  expect(await gaps()).toContain("no-currency");
  await investor.post("/api/footprint/settings", { currency: "EUR" });
  await investor.post("/api/footprint/settings", { period: 2024, rates: { USD: 0.9 } });
  expect(await gaps()).toContain("no-rate:USD");
  await investor.post("/api/footprint/settings", { period: 2025, rates: { USD: 0.5 } });
  expect((await investor.get("/api/footprint")).body.financed).toMatchObject({
    scope1: 8000,
    amount: 20e6,
    coverage: 1,
  });

  // The rates were for euros, and say nothing about pounds.
  const changed = await investor.post("/api/footprint/settings", { currency: "GBP", period: 2025 });
  expect(changed.body).toMatchObject({ currency: "GBP", currenciesInUse: ["EUR", "USD"] });
  expect(changed.body.rates).toEqual({});
});
