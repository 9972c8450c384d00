import type { PDFPageProxy } from "unpdf/pdfjs";
import { LIMITS } from "../../model/limits.ts";
import { layOutPage, type TextItem } from "./page.ts";
import { refusePdf } from "./refusals.ts";
import type { PdfPage } from "./types.ts";

/** The options of PDF.js that the reader and the viewer share, so that both get the same text. Neither runs scripts. */
export const PDF_OPTIONS = {
  useSystemFonts: true,
  useWasm: false,
  useWorkerFetch: false,
  cMapPacked: true,
  enableXfa: false,
  verbosity: 0,
} as const;

/** Takes the text of a page piece by piece, and lays it out. */
export async function readPage(page: Pick<PDFPageProxy, "streamTextContent" | "getViewport">): Promise<PdfPage> {
  const items: TextItem[] = [];
  const reader: ReadableStreamDefaultReader<{ items: TextItem[] }> = page.streamTextContent().getReader();
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if (items.push(...piece.value.items) <= LIMITS.pdf.textsOnPage) continue;
    const refusal = refusePdf("too-large-unpacked");
    await reader.cancel(refusal);
    throw refusal;
  }
  return layOutPage(items, page.getViewport({ scale: 1 }));
}
