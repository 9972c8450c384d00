import { attribute, scanTags, unescapeXml } from "./xml.ts";
import type { ZipEntry } from "./zip.ts";

/** What a cell's number format adds to the meaning of its stored number. */
export type Format = { kind: "date"; characters: 4 | 7 | 10 } | { kind: "number"; factor: number; suffix: string };

const PLAIN: Format = { kind: "number", factor: 1, suffix: "" };
const MOST_STYLES = 65_536;

/** The formats that a workbook does not spell out (ECMA-376 part 1, 18.8.30), as far as they matter here. */
function builtInCode(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if (id === 17) return "mmm-yy";
  const isDate = (id >= 14 && id <= 16) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
  return isDate ? "yyyy-mm-dd" : "General";
}

function parseFormat(code: string): Format {
  const positive = code.slice(0, 255).split(";")[0] ?? "";
  const bare = positive.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
  if (/[dy]|mmm/i.test(bare)) return { kind: "date", characters: /d/i.test(bare) ? 10 : /m/i.test(bare) ? 7 : 4 };
  if (bare.includes("%")) return { kind: "number", factor: 100, suffix: "%" };
  // Each comma after the digits shows the number in thousands, and the heading speaks of what is shown.
  const thousands = /[0#](,+)\s*$/.exec(bare)?.[1]?.length ?? 0;
  const unit = /(?:[0#,]|General)[\\ ]*"([^"]*[\p{L}%][^"]*)"/u.exec(positive)?.[1]?.trim();
  return thousands || unit ? { kind: "number", factor: 1000 ** -thousands, suffix: unit ? ` ${unit}` : "" } : PLAIN;
}

/** The format of each cell style, by the style's index. */
export function readFormats(styles: ZipEntry | undefined): Format[] {
  const custom = new Map<number, Format>();
  const formats: Format[] = [];
  let inCellStyles = false;
  scanTags(styles, (name, tag) => {
    if (name === "/cellXfs" || formats.length + custom.size > MOST_STYLES) return false;
    const id = Number(attribute(tag, "numFmtId"));
    if (name === "numFmt") custom.set(id, parseFormat(unescapeXml(attribute(tag, "formatCode") ?? "")));
    else if (name === "cellXfs") inCellStyles = true;
    else if (name === "xf" && inCellStyles) formats.push(custom.get(id) ?? parseFormat(builtInCode(id)));
  });
  return formats;
}

/** Dates come out as ISO 8601, and numbers with the 15 digits that a spreadsheet keeps. */
export function formatStored(stored: string, format: Format | undefined, startsIn1904: boolean): string {
  if ((format ?? PLAIN) === PLAIN && stored.length < 15 && !stored.includes("E")) return stored;
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (format?.kind !== "date")
    return `${Number((value * (format?.factor ?? 1)).toPrecision(15))}${format?.suffix ?? ""}`;
  // A year typed into a cell that was formatted as a date would otherwise become a day in 1905.
  if (value < 2200 || value > 2_900_000) return stored;
  const days = Math.floor(value) - (startsIn1904 ? 24_107 : 25_569);
  return new Date(days * 86_400_000).toISOString().slice(0, format.characters);
}
