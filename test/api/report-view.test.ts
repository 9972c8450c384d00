import { afterAll, beforeAll, expect, test } from "vitest";
import { analyzeFile } from "../../src/core/assessment/analyze.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let investor: Person;
let supplier: Person;
beforeAll(async () => {
  server = await startServer();
  investor = await createPerson(server, "investor");
  supplier = await createPerson(server, "supplier", { email: "accounts@example.com" });
});
afterAll(() => server.stop());

const reportFor = async (person: Person, id: string) => (await person.get(`/api/reports/${id}`)).body.report;

test("a report of typed bills has its checklist and origins, passes the audit, and is reproduced from its receipt", async () => {
  const period = "2025";
  const metrics = ["ghg.scope1", "activity.diesel", "ghg.scope3", "water.withdrawal"];
  const { token } = await createLink(investor, { period, metrics, supplierName: "Made-up Haulage" });
  const confirmations = {
    entries: [{ metric: "activity.diesel", period, value: 42_000, unit: "litres" }],
    unavailable: [{ metric: "ghg.scope3", period, reason: "Not measured yet" }],
    calculate: { country: "GB" },
  };
  const { upload, receipt } = (await supplier.post(`/api/upload/${token}`, { confirmations })).body;
  await server.runCron();
  const report = await reportFor(investor, upload.id);
  expect(report).toMatchObject({
    checklist: ["answered", "answered", "unavailable", "missing"].map((status, at) => ({
      metric: metrics[at],
      status,
    })),
    company: { name: "Made-up Haulage" },
    filedBy: "accounts@example.com",
    audit: { status: "passed" },
  });
  expect((await reportFor(supplier, upload.id)).company).toBeNull();
  expect(
    await server.sql("select metric, value, origin from facts where report_id = $1 order by 1", [upload.id]),
  ).toEqual([
    { metric: "activity.diesel", value: 42_000, origin: "entered" },
    { metric: "ghg.scope1", value: 107.97444, origin: "calculated" },
  ]);

  const sealed = JSON.parse(receipt.statement).confirmations;
  expect(sealed.calculate).toEqual({ country: "GB", edition: "2026.1" });
  const file = await (await investor.send("GET", `/api/reports/${upload.id}/file`)).bytes();
  expect(analyzeFile(file, { confirmations: sealed }).facts).toEqual(report.facts);
});

test("a request that names no metric and no year is checked against the essentials of the newest year", async () => {
  const report = await reportFor(investor, (await sealReport(investor, supplier)).id);
  expect(report.requestedMetrics).toBeNull();
  expect(report.checklist).toHaveLength(10);
  expect(report.checklist[0]).toMatchObject({ metric: "ghg.scope1", period: "2024", status: "answered" });
});

test("an entry in a unit that does not fit is refused in a sentence, and the link stays open", async () => {
  const { token } = await createLink(investor);
  const entries = [{ metric: "ghg.scope1", period: "2025", value: 42_000, unit: "litres" }];
  expect(await supplier.post(`/api/upload/${token}`, { confirmations: { entries } })).toMatchObject({
    status: 422,
    body: { code: "invalid-answer", error: expect.stringMatching(/cannot be given in “litres”/) },
  });
  expect((await investor.get(`/api/links/${token}`)).body.link.status).toBe("pending");
});

test("only the holder of a receipt learns that its report was superseded", async () => {
  const [{ id, answer }, other] = [await sealReport(investor, supplier), await sealReport(investor, supplier)];
  const saltOf = ({ receipt }) => JSON.parse(receipt.statement).salt;
  const ask = (reportId: string, salt: string) => clientFor(server).post("/api/log/standing", { reportId, salt });
  expect((await ask(id, saltOf(answer))).body).toEqual({ success: true, supersededAt: null });

  const { link } = (await investor.post(`/api/reports/${id}/correction`, { note: "Check Scope 1." })).body;
  const { upload } = (await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE.replace("1100", "1000")))).body;
  expect((await ask(id, saltOf(answer))).body).toEqual({ success: true, supersededAt: upload.uploadedAt });
  const [wrongSalt, noReport] = [await ask(id, saltOf(other.answer)), await ask(crypto.randomUUID(), saltOf(answer))];
  expect([wrongSalt.status, wrongSalt.body]).toEqual([404, noReport.body]);
});
