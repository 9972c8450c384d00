import type { CellInfo } from "./grid.ts";
import { GENERAL, type NumberFormat } from "./number-format.ts";

/** How a workbook shows a cell. */
export interface CellStyle {
  format: NumberFormat;
  indent: number;
  isBold: boolean;
  isStruck: boolean;
}

export interface ShownCell {
  text: string;
  type: CellInfo["type"];
}

export const PLAIN_STYLE: CellStyle = { format: GENERAL, indent: 0, isBold: false, isStruck: false };

const TYPES: CellInfo["type"][] = ["text", "number", "date", "error", "unsaved"];
const DEEPEST_INDENT = 15;
/** What follows a year in a heading: actual, budget, estimate, forecast, plan, or the word for "year". */
const YEAR_MARK = /^ (?:[ABEFP]|年度?|년도?|r\.)$/i;
const sharedInfo = new Map<number, CellInfo>();

/** Returns a cached `CellInfo`, so that cells with the same properties share one object. */
export function cellInfo(type: CellInfo["type"], style: CellStyle, isHidden: boolean, isFormula: boolean): CellInfo {
  const { isBold, isStruck, format } = style;
  const indent = Math.min(style.indent, DEEPEST_INDENT);
  const amount = type === "number" && format.kind === "amount" ? format : undefined;
  const [decimals, scale] = [amount?.decimals, amount?.scale];
  const flags = (isBold ? 1 : 0) | (isStruck ? 2 : 0) | (isHidden ? 4 : 0) | (isFormula ? 8 : 0);
  const digits = ((decimals ?? -1) + 1) | (scale ? Math.round(Math.log10(scale)) << 5 : 0);
  const key = flags | (TYPES.indexOf(type) << 4) | (indent << 7) | (digits << 11);
  let info = sharedInfo.get(key);
  if (!info) {
    info = { type, indent, isBold, isStruck, isHidden, isFormula, decimals, scale };
    sharedInfo.set(key, info);
  }
  return info;
}

/** Dates come out as ISO 8601, and numbers with the 15 digits that a spreadsheet keeps. */
export function showNumber(stored: string, format: NumberFormat, startsIn1904: boolean): ShownCell {
  const isAsStored = format.kind === "amount" && format.factor === 1 && format.suffix === "";
  if (isAsStored && stored.length < 15 && !stored.includes("E")) return { text: stored, type: "number" };
  const value = Number(stored);
  if (!Number.isFinite(value)) return { text: stored, type: "text" };
  switch (format.kind) {
    case "amount": {
      const isYear = /^(19|20)\d\d$/.test(stored) && YEAR_MARK.test(format.suffix);
      if (isYear) return { text: stored + format.suffix.trim(), type: "text" };
      return { text: rounded(value * format.factor) + format.suffix, type: "number" };
    }
    case "label":
      if (!Number.isInteger(value)) return { text: rounded(value), type: "number" };
      return {
        text: (format.prefix + String(value).padStart(format.digits, "0") + format.suffix).trim(),
        type: "text",
      };
    case "clock": {
      const minutes = Math.round(Math.abs(value) * 1440) % 1440;
      return { text: `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`, type: "text" };
    }
    default: {
      // Keep a value that is too small or too large for a date as a number. A year in a date cell would otherwise
      // become a day in 1905.
      if (value < 2200 || value > 2_900_000) return { text: rounded(value), type: "number" };
      const days = Math.floor(value + 1e-6) - (startsIn1904 ? 24_107 : 25_569);
      const date = new Date(days * 86_400_000).toISOString();
      if (format.kind === "date") return { text: date.slice(0, format.characters), type: "date" };
      return { text: (format.prefix + date.slice(4 - format.digits, 4) + format.suffix).trim(), type: "text" };
    }
  }
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(15)));
}

/** Turns digits into superscripts, so that "120" with the footnote mark "3" is not read as 1203. */
export function raised(text: string): string {
  return text.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
}
