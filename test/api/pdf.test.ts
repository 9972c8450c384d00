import { afterAll, expect, test } from "vitest";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { openFile } from "../../src/core/reading/open-file.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { startLighthouse } from "../stand-ins/lighthouse.ts";
import { useChatServer } from "../support/chat.ts";
import { createLink, fileForm, sealReport } from "../support/client.ts";
import { pdfOf, sampleReport, table } from "../support/pdf.ts";

const lighthouse = await startLighthouse();
afterAll(() => lighthouse.stop());
const { world, seal, withTools } = useChatServer(lighthouse.settings);

test("a PDF is sealed, pinned and verified like any file, and its figures cite their page everywhere", async () => {
  const { investor } = world;
  const bytes = await sampleReport();
  const id = await seal(bytes);
  const reportOf = async () => (await investor.get(`/api/reports/${id}`)).body.report;
  expect((await reportOf()).facts).toEqual(readTable(await openFile(bytes)).facts);

  const download = await investor.send("GET", `/api/reports/${id}/file`);
  expect(download.headers.get("content-disposition")).toMatch(/^attachment/);
  expect(download.headers.get("x-content-type-options")).toBe("nosniff");
  expect(new Uint8Array(await download.arrayBuffer())).toEqual(bytes);
  const receipt = await (await investor.send("GET", `/api/reports/${id}/receipt`)).text();
  const { steps } = await verifyReceipt(receipt, Buffer.from(bytes), {
    key: await (await investor.send("GET", "/api/log/key")).text(),
  });
  expect(steps.filter(({ status }) => status === "failed")).toEqual([]);
  await expect.poll(async () => (await reportOf()).ipfs.status).toBe("done");

  const csv = await (await investor.send("GET", "/api/portfolio/export?period=2024&format=csv")).text();
  expect(csv).toMatch(/1240,.*Page 2!D5/);
  const answer = await withTools(
    [["look_up_facts", { metrics: ["ghg.scope1"], years: [2024] }]],
    "It was 1,240 tCO2e [Page 2!D5].",
    { pdfUploadId: id },
  );
  expect(JSON.stringify(answer.results)).toContain("Page 2!D5");
  expect(answer).toMatchObject({ citations: ["Page 2!D5"], unverified: [] });
});

test("the Worker has the character maps that Japanese text needs", async () => {
  const bytes = await pdfOf([[table("項目|単位|2024年度\n取水量|千m3|1,517")]]);
  const { id } = await sealReport(world.investor, world.supplier, bytes);
  const { report } = (await world.investor.get(`/api/reports/${id}`)).body;
  expect(report.facts).toMatchObject([{ metric: "water.withdrawal", value: 1_517_000, sources: [{ page: 1 }] }]);
});

test("a scan is refused, and leaves the link open", async () => {
  const { token } = await createLink(world.investor);
  const refused = await world.supplier.post(`/api/upload/${token}`, fileForm(await pdfOf([[]]), "scan.pdf"));
  expect(refused).toMatchObject({ status: 422, body: { code: "scanned" } });
  expect((await world.supplier.post(`/api/upload/${token}`, fileForm())).status).toBe(200);
});
