import type { SheetSource } from "./use-sheet.ts";

/** The page that a reference into a PDF names. A PDF's sheets are its pages. */
export function pageOf(cell: string): number | undefined {
  const page = /^Page (\d+)!/.exec(cell)?.[1];
  return page ? Number(page) : undefined;
}

/** A reference in words: "cell C5", "Energy, cells C2:C13", "page 12". */
export function namePlace(cell: string): string {
  const page = pageOf(cell);
  if (page) return `page ${page}`;
  const split = cell.lastIndexOf("!");
  const address = cell.slice(split + 1);
  const name = `${address.includes(":") ? "cells" : "cell"} ${address}`;
  return split < 0 ? name : `${cell.slice(0, split)}, ${name}`;
}

/** A reference as it stands on a chip. In a PDF only the page means anything to a person. */
export function shortPlace(cell: string, { format }: Pick<SheetSource, "format">): string {
  return format === "pdf" ? namePlace(cell) : cell;
}
