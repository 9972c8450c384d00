import { afterAll, beforeAll, expect, test } from "vitest";
import { CODE_PAGE_SAMPLES, encodeAs, savedAs } from "../reading/saved-files.ts";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let investor: Person;
let supplier: Person;

beforeAll(async () => {
  server = await startServer();
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
});
afterAll(() => server.stop());

test.each(["xls", "ods", "xlml", "html"] as const)("the Worker reads and seals a table saved as %s", async (type) => {
  const rows = [
    ["Metric", "Unit", 2024],
    ["Water withdrawal", "m³", 731.5],
  ];
  const { id } = await sealReport(investor, supplier, savedAs(type, rows));
  const { report } = (await investor.get(`/api/reports/${id}`)).body;
  expect(report.facts).toMatchObject([{ metric: "water.withdrawal", period: "2024", value: 731.5, unit: "m3" }]);
});

test.each([...new Map(CODE_PAGE_SAMPLES)])("the Worker decodes %s", async (encoding, words) => {
  const csv = `Metric;2024\r\nScope 1 emissions (tCO2e);12\r\n${words};\r\n`;
  const { id } = await sealReport(investor, supplier, encodeAs(encoding, csv));
  expect((await supplier.get(`/api/reports/${id}/table`)).body.table.rows[2][0]).toBe(words);
});
