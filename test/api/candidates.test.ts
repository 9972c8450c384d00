import { afterAll, beforeAll, expect, test } from "vitest";
import { createLink, createPerson, fileForm, type Person } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

/** The file gives two different values for Scope 1, and only the supplier can say which is right. */
const TWO_VALUES = `Metric,Unit,2024
Scope 1 emissions,tCO2e,120
Scope 1 emissions,tCO2e,175
Water withdrawal,m3,5000
`;

let server: TestServer;
let investor: Person;
let supplier: Person;

beforeAll(async () => {
  server = await startServer();
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
});
afterAll(() => server.stop());

const scope1 = (list) => list.filter(({ metric }) => metric === "ghg.scope1");

test("a candidate counts only once it is picked, and is then sealed as picked", async () => {
  const { token } = await createLink(investor);
  const { body: preview } = await supplier.post(`/api/upload/${token}/preview`, fileForm(TWO_VALUES));
  expect(scope1(preview.facts)).toEqual([]);
  const { metric, period, cell } = scope1(preview.candidates).find(({ value }) => value === 175);

  const confirmations = { picks: [{ metric, period, cell }] };
  const sealed = await supplier.post(`/api/upload/${token}`, { previewId: preview.previewId, confirmations });
  await server.runCron();
  const { report } = (await investor.get(`/api/reports/${sealed.body.upload.id}`)).body;
  expect(scope1(report.facts)).toMatchObject([
    { value: 175, unit: "tCO2e", origin: "picked", sources: [{ cell: "C3" }] },
  ]);
  expect(report).toMatchObject({ confirmations, audit: { problems: [], passedAt: expect.any(String) } });
  expect(report.findings.filter(({ code }) => code === "conflict")).toEqual([]);
  expect(scope1((await investor.get("/api/portfolio")).body.totals)).toMatchObject([{ value: 175, inError: 0 }]);
});

test("a web page saved as .xls is read, and is served only as a download", async () => {
  const page = `<html><body><script>alert(1)</script><table><tr><th>Metric</th><th>Unit</th><th>2024</th></tr>
<tr><td>Scope 1 emissions</td><td>tCO2e</td><td>120</td></tr></table></body></html>`;
  const { upload } = (await supplier.post("/api/upload", fileForm(page, "export.xls"))).body;
  const { report } = (await supplier.get(`/api/reports/${upload.id}`)).body;
  expect(report).toMatchObject({ format: "html", facts: [{ metric: "ghg.scope1", value: 120 }] });
  const { headers, body } = await supplier.get(`/api/reports/${upload.id}/file`);
  expect(body).toBe(page);
  expect(Object.fromEntries(headers)).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": expect.stringMatching(/^attachment; /),
    "x-content-type-options": "nosniff",
  });
});
