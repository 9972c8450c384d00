import { afterAll, beforeAll, expect, test } from "vitest";
import { createPerson, fileForm, type Person } from "../support/client.ts";
import { openRequest } from "../support/drafts.ts";
import { pdfOf, sampleReport } from "../support/pdf.ts";
import { startServer, type TestServer } from "../support/server.ts";

const WITH_PROGRESS = { accept: "application/x-ndjson" };
let server: TestServer;
let investor: Person;
let supplier: Person;
/** Large enough to wait in R2 while it arrives, and to have its text kept. */
let report: Uint8Array;

beforeAll(async () => {
  server = await startServer();
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  report = await sampleReport(({ context }) => void context.register(context.stream(new Uint8Array(300_000))));
});
afterAll(() => server.stop());

const linesOf = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

test("a PDF reports its pages as they are read, is read only once, and is sealed and served as a download", async () => {
  const link = await openRequest(investor);
  const lines = linesOf((await supplier.call("POST", link.draft, fileForm(report, "report.pdf"), WITH_PROGRESS)).body);
  const { previewId, facts, draft } = lines.pop();
  expect(lines).toEqual([1, 2, 3].map((pagesDone) => ({ pagesDone, pages: 3 })));
  expect(facts).toContainEqual(
    expect.objectContaining({ value: 1240, sources: [expect.objectContaining({ page: 2 })] }),
  );
  expect(draft.version).toBe(1);

  // A new decimal mark has the reader start again, but from the kept text, so no page is reported.
  const again = await supplier.call(
    "POST",
    link.preview,
    { previewId, confirmations: { decimal: "." } },
    WITH_PROGRESS,
  );
  expect(again.body.facts).toEqual(facts);
  const { table } = (await supplier.get(`/api/previews/${previewId}/table?sheet=Page 2`)).body;
  expect(table.rows.flat()).toContain("1,240");

  const { upload } = (await supplier.post(link.upload, { previewId })).body;
  expect((await investor.get(`/api/reports/${upload.id}`)).body.report.facts).toEqual(facts);
  for (const path of [`/api/previews/${previewId}/file`, `/api/reports/${upload.id}/file`]) {
    const response = await supplier.send("GET", path);
    expect(Buffer.from(await response.bytes()).equals(report)).toBe(true);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": expect.stringMatching(/^attachment; filename="report.pdf"/),
      "x-content-type-options": "nosniff",
    });
  }
});

test("a refusal after the first page is the stream's last line, and a 422 for a client that wants no progress", async () => {
  const scan = fileForm(await pdfOf([[], []]), "scan.pdf");
  const streamed = await supplier.call("POST", "/api/previews", scan, WITH_PROGRESS);
  const plain = await supplier.post("/api/previews", scan);
  expect(plain).toMatchObject({ status: 422, body: { code: "scanned" } });
  expect(linesOf(streamed.body).at(-1)).toEqual(plain.body);
});

test("a PDF over 10 MiB is told to send only the pages with the tables", async () => {
  const refused = await supplier.post("/api/previews", fileForm(Buffer.concat([report], 11 * 1024 * 1024), "r.pdf"));
  expect(refused).toMatchObject({
    status: 413,
    body: { error: expect.stringContaining("only the pages with the tables") },
  });
});
