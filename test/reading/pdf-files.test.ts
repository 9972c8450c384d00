import * as fc from "fast-check";
import { type PDFDocument, PDFHexString } from "pdf-lib";
import viewerLibrary from "pdfjs-dist/package.json" with { type: "json" };
import { version } from "unpdf/pdfjs";
import { describe, expect, test } from "vitest";
import { openPdf } from "../../src/core/reading/formats/pdf/grid.ts";
import { numbersOnPage } from "../../src/core/reading/formats/pdf/numbers-on-page.ts";
import { layOutPage } from "../../src/core/reading/formats/pdf/page.ts";
import type { ExtractedPdf } from "../../src/core/reading/formats/pdf/types.ts";
import { LIMITS } from "../../src/core/reading/model/limits.ts";
import { openFile } from "../../src/core/reading/open-file.ts";
import { readTable } from "../../src/core/reading/read.ts";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { heading, paragraph, pdfOf, sampleReport, table } from "../support/pdf.ts";

const bytes = await sampleReport();
const opened = (await openFile(bytes)) as ExtractedPdf;

test("a figure's source is its page, its box and its cell", () => {
  const { format, facts } = readTable(opened);
  const [source] = facts.find(({ metric, period }) => metric === "ghg.scope1" && period === "2024")?.sources ?? [];
  expect([format, source]).toMatchObject(["pdf", { sheet: "Page 2", cell: "D5", text: "1,240", page: 2 }]);
  // The figure ends 446 points from the left, on the baseline 136 points from the top.
  expect(source?.box?.map((edge, i) => Math.round(edge * (i % 2 ? 842 : 595)))).toEqual([423, 128, 446, 138]);
  expect(pageOfTable(opened, { sheet: "Page 2", offset: 4, limit: 1 }).rows).toEqual([
    ["Scope 1 emissions", "tCO2e", "1,310", "1,240"],
  ]);
});

test("opening leaves the bytes alone, reports each page, and gives plain JSON", async () => {
  const [copy, progress] = [bytes.slice(), [] as string[]];
  const again = await openFile(copy, { onProgress: (done, pages) => progress.push(`${done}/${pages}`) });
  expect([copy, progress]).toEqual([bytes, ["1/3", "2/3", "3/3"]]);
  expect(readTable(JSON.parse(JSON.stringify(again)))).toEqual(readTable(opened));
});

test("opening stops when it is aborted", async () => {
  const controller = new AbortController();
  const opening = openFile(bytes, { signal: controller.signal, onProgress: () => controller.abort() });
  await expect(opening).rejects.toMatchObject({ name: "AbortError" });
});

test("the numbers that the viewer offers are picks, in a table and in a sentence", () => {
  const numbers = opened.pages.flatMap((page, at) => numbersOnPage(page, at + 1));
  const [boiler, staff] = ["910", "412"].map((text) => numbers.find((number) => number.text === text));
  expect(boiler?.label).toBe("Boiler feed, MWh, 2024");
  const picks = [
    { metric: "energy.fuels", period: "2024", cell: boiler?.cell ?? "" },
    { metric: "employees.total", period: "2024", cell: staff?.cell ?? "" },
  ] as const;
  expect(readTable(opened, { picks: [...picks] }).facts.filter(({ origin }) => origin === "picked")).toMatchObject([
    { metric: "employees.total", value: 412, sources: [{ page: 3, box: staff?.box }] },
    { metric: "energy.fuels", value: 910, unit: "MWh", sources: [{ page: 2, box: boiler?.box }] },
  ]);
});

test("the viewer and the reader have one version of PDF.js, so that they name the same cells", () => {
  expect(viewerLibrary.version).toBe(version);
});

test("a PDF with text and no table gives a reading with no facts", async () => {
  const letter = await pdfOf([[heading("Our policy"), paragraph("We care about these things.", 50, 120)]]);
  expect(readTable(await openFile(letter))).toMatchObject({ facts: [], candidates: [] });
});

describe("a refusal names its cause, and offers typing the figures", () => {
  const picture = (document: PDFDocument) => {
    for (const page of document.getPages()) page.drawRectangle({ x: 50, y: 50, width: 400, height: 600 });
  };
  const lock = ({ context }: PDFDocument) => {
    const key = PDFHexString.of("ab".repeat(32));
    context.trailerInfo.Encrypt = context.obj({ Filter: "Standard", V: 2, R: 3, Length: 128, P: -4, O: key, U: key });
    context.trailerInfo.ID = context.obj([key, key]);
  };
  const bloat = (document: PDFDocument) => {
    const stream = document.context.flateStream(new Uint8Array(LIMITS.pdf.streamBytes + 1).fill(32));
    document.getPage(0).node.addContentStream(document.context.register(stream));
  };
  const stamp = [paragraph("Scanned with an app", 50, 800)];
  const crowd = Array.from({ length: LIMITS.pdf.textsOnPage + 1 }, (_, i) => ({
    text: "1",
    x: 20 + (i % 7) * 70,
    y: 20 + (i % 800),
  }));

  test.each([
    ["scanned", /scans or pictures/, () => pdfOf([[], []], { change: picture })],
    ["scanned", /scans or pictures/, () => pdfOf([stamp, stamp], { change: picture })],
    ["protected", /password/, () => sampleReport(lock)],
    ["damaged", /damaged/, async () => bytes.subarray(0, 400)],
    ["too-many-pages", /more than 1,000 pages/, () => pdfOf(Array(LIMITS.pdf.pages + 1).fill([]))],
    ["too-large", /only the pages with the tables/, async () => Buffer.concat([bytes, new Uint8Array(LIMITS.bytes)])],
    ["too-large-unpacked", /more text or drawings/, () => sampleReport(bloat)],
    ["too-large-unpacked", /more text or drawings/, () => pdfOf([crowd])],
  ])("%s", async (code, cause, make) => {
    const error = await openFile(await make()).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringMatching(cause) });
    expect(error.message).toMatch(/type the figures/);
  });
});

test("text that is strewn over a page never makes the reader fail, and each of its numbers can be located", async () => {
  const words = ["Scope 1", "Total", "2023", "2024", "1,240", "17", "-", "tCO2e", "•", "Water withdrawal (m3)", "a: 1"];
  const item = fc
    .tuple(fc.constantFrom(...words), fc.nat(7), fc.nat(14), fc.constantFrom(6, 9, 9, 14))
    .map(([str, column, line, size]) => ({
      str,
      transform: [size, 0, 0, size, 40 + 45 * column, 700 - 7 * line],
      width: 0.5 * size * str.length,
      fontName: `f${size}`,
    }));
  const viewport = { transform: [1, 0, 0, -1, 0, 842], width: 595, height: 842 };
  const property = fc.property(
    fc.array(fc.array(item, { minLength: 10, maxLength: 70, size: "max" }), { minLength: 1, maxLength: 2 }),
    (all) => {
      const pages = all.map((items) => layOutPage(items, viewport));
      readTable({ pages });
      const { locate } = openPdf({ pages });
      for (const { cell, page, box } of pages.flatMap((each, at) => numbersOnPage(each, at + 1)))
        expect(locate?.(...(cell.split("!") as [string, string]))).toMatchObject({ page, box });
    },
  );
  await fc.assert(property, { seed: 17, numRuns: 150 });
});

test("a file that only mentions a PDF's signature is no PDF", async () => {
  const csv = new TextEncoder().encode("Metric,2024,Note\nScope 1 (tCO2e),12,%PDF-1.7 attached\n");
  expect(readTable(await openFile(csv)).facts).toHaveLength(1);
  expect(readTable(await openFile(await pdfOf([[table("!tCO2e|2024\nScope 1|12")]]))).facts).toHaveLength(1);
});
