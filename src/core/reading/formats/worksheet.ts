import { cellName, parseReference } from "../../spreadsheet/cells.ts";
import { LIMITS } from "../limits.ts";
import { type Format, formatStored } from "./formats.ts";
import { type CellInfo, cellTooLong, type RowVisitor, type Sheet, tooManyColumns, tooManyRows } from "./grid.ts";
import { attribute, scanTags, unescapeXml } from "./xml.ts";
import { unpackText, type ZipEntry } from "./zip.ts";

export interface Lookups {
  strings: string[];
  formats: Format[];
  startsIn1904: boolean;
}

interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
  text?: string;
}

const TEXT: CellInfo = { type: "text", indent: 0, isBold: false, isStruck: false, isHidden: false, isFormula: false };
const NUMBER: CellInfo = { ...TEXT, type: "number" };
const MOST_MERGES = 100_000;

export function worksheet(name: string, part: ZipEntry, lookups: Lookups): Sheet {
  let merges: Merge[] | undefined;
  return {
    name,
    isHidden: false,
    scan(visit, fillMerged) {
      if (fillMerged) merges ??= readMerges(part);
      scanRows(part, lookups, fillMerged && merges?.length ? fillingMerges(merges, visit) : visit);
    },
  };
}

function scanRows(part: ZipEntry, { strings, formats, startsIn1904 }: Lookups, visit: RowVisitor): void {
  let cells: string[] = [];
  let stored: CellInfo[] = [];
  let [row, column, cellTag, text, isPhonetic] = [-1, -1, "", "", false];
  scanTags(part, (name, tag, before) => {
    if (name === "c") {
      column = columnOf(attribute(tag, "r")) ?? column + 1;
      cellTag = tag;
      text = "";
    } else if (name === "/v" || (name === "/t" && !isPhonetic)) {
      text += unescapeXml(before);
      if (text.length > LIMITS.cellLength) throw cellTooLong(`Cell ${cellName(row, column)}`);
    } else if (name === "/c" && text !== "") {
      const type = attribute(cellTag, "t") ?? "n";
      if (type === "s") text = strings[Number(text)] ?? "";
      else if (type === "b") text = text === "1" ? "TRUE" : "FALSE";
      else if (type === "n") text = formatStored(text, formats[Number(attribute(cellTag, "s"))], startsIn1904);
      if (text === "") return;
      if (column >= LIMITS.columns) throw tooManyColumns(row);
      while (cells.length < column) cells.push("");
      cells[column] = text;
      stored[column] = type === "n" ? NUMBER : TEXT;
    } else if (name === "row") {
      row = Math.max(row + 1, Math.floor(Number(attribute(tag, "r"))) - 1 || 0);
      column = -1;
    } else if (name === "/row" && cells.length > 0) {
      if (row >= LIMITS.rows) throw tooManyRows();
      if (visit(cells, Math.max(row, 0), stored) === false) return false;
      cells = [];
      stored = [];
    } else if (name === "rPh" || name === "/rPh") isPhonetic = name === "rPh";
    else if (name === "/sheetData") return false;
  });
}

function columnOf(reference: string | null): number | null {
  let column = 0;
  for (let i = 0; reference !== null && i < 4 && reference.charCodeAt(i) >= 65; i++) {
    column = column * 26 + (reference.charCodeAt(i) & 31);
  }
  return column === 0 ? null : column - 1;
}

/** Merged ranges are listed after the rows, so finding them takes a quick pass of its own. */
function readMerges(part: ZipEntry): Merge[] {
  const merges: Merge[] = [];
  let rest = "";
  for (const piece of unpackText(part)) {
    const text = rest + piece;
    let end = Math.max(0, text.length - 64);
    for (const match of text.includes("mergeCell ") ? text.matchAll(/mergeCell ref=["']([\w:]{5,24})["']/g) : []) {
      const { rows, columns } = parseReference(match[1] ?? "") ?? {};
      end = Math.max(end, match.index + match[0].length);
      if (!rows || !columns || merges.length >= MOST_MERGES) continue;
      const right = Math.min(columns.last, LIMITS.columns - 1);
      merges.push({ top: rows.first, bottom: rows.last, left: columns.first, right });
    }
    rest = text.slice(end);
  }
  return merges.sort((a, b) => a.top - b.top);
}

function fillingMerges(merges: Merge[], visit: RowVisitor): RowVisitor {
  let open: Merge[] = [];
  let next = 0;
  return (cells, row, stored) => {
    open = open.filter((merge) => merge.bottom >= row);
    for (let merge = merges[next]; merge && merge.top <= row; merge = merges[++next]) {
      const text = (merge.top === row && cells[merge.left]) || "";
      // A merged figure stands once: copied into every cell, it would be counted again and again.
      const isFigure = /^[-(]?[\d\s.,']*[%)]?$/.test(text) && !/^(19|20)\d\d$/.test(text);
      const overlaps = open.some((other) => other.left <= merge.right && merge.left <= other.right);
      if (!isFigure && !overlaps) open.push({ ...merge, text });
    }
    for (const { left, right, text = "" } of open) {
      while (cells.length <= right) cells.push("");
      cells.fill(text, left, right + 1);
    }
    return visit(cells, row, stored);
  };
}
