import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { analyzeFile } from "../../src/core/assessment/analyze.ts";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { createPerson, sealReport } from "../support/client.ts";
import { startServer } from "../support/server.ts";

test("every reference table seals, verifies, passes its audit and is read the same from its receipt", async () => {
  const server = await startServer();
  onTestFinished(server.stop);
  const investor = await createPerson(server, "investor");
  const paths = globSync(join(import.meta.dirname, "../../../shared/{tables,cases}/*/table.*"));
  expect(paths.length).toBeGreaterThan(0);

  for (const [index, path] of paths.entries()) {
    const bytes = readFileSync(path);
    const visibility = index % 2 ? "public" : "confidential";
    const { id, answer } = await sealReport(investor, await createPerson(server, "supplier"), bytes, { visibility });
    expect((await verifyReceipt(JSON.stringify(answer.receipt), bytes)).holds, path).toBe(true);
    const { confirmations } = JSON.parse(answer.receipt.statement);
    const { report } = (await investor.get(`/api/reports/${id}`)).body;
    expect(JSON.parse(JSON.stringify(analyzeFile(bytes, { confirmations }).facts)), path).toEqual(report.facts);
  }
  // Each cron run audits at least five new reports.
  for (let audited = 0; audited < paths.length; audited += 5) await server.runCron();
  const passed = await server.sql("select from report_audits where passed_at is not null and failing_since is null");
  expect(passed).toHaveLength(paths.length);
}, 300_000);
