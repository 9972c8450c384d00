import { LIMITS } from "../limits.ts";
import { UnreadableFile } from "../unreadable.ts";
import { readFormats } from "./formats.ts";
import { cellTooLong, damagedWorkbook, type Grid, type Sheet } from "./grid.ts";
import { type Lookups, worksheet } from "./worksheet.ts";
import { attribute, scanTags, unescapeXml } from "./xml.ts";
import { listZip, tooLargeUnpacked, type ZipEntry } from "./zip.ts";

const OTHER_ARCHIVES: [entry: string, message: string][] = [
  ["xl/workbook.bin", "This is a binary Excel workbook (.xlsb). Open it and save it as .xlsx or CSV."],
  ["content.xml", "This is an OpenDocument file. Open it and save it as .xlsx or CSV."],
  ["index/document.iwa", "This is an Apple Numbers file. Export it as Excel or CSV."],
  ["word/document.xml", "This is a Word document, not a table. Copy its table into a spreadsheet and upload that."],
];

export function openWorkbook(bytes: Uint8Array): Grid {
  const entries = listZip(bytes);
  const workbook = entries.get("xl/workbook.xml");
  if (!workbook) {
    const known = OTHER_ARCHIVES.find(([entry]) => entries.has(entry))?.[1];
    const message = known ?? "This is an archive, not a workbook. Unpack it and upload the .xlsx or CSV file inside.";
    throw new UnreadableFile("not-a-table", message);
  }
  const relations = entries.get("xl/_rels/workbook.xml.rels");
  const [strings, styles] = [entries.get("xl/sharedstrings.xml"), entries.get("xl/styles.xml")];
  refuseIfLarger([workbook, relations, strings], "The workbook's texts unpack", LIMITS.sharedTextBytes);

  const parts = new Map<string | null, ZipEntry | undefined>();
  scanTags(relations, (name, tag) => {
    if (name !== "Relationship" || !attribute(tag, "Type")?.endsWith("/worksheet")) return;
    const target = (attribute(tag, "Target") ?? "").toLowerCase();
    parts.set(attribute(tag, "Id"), entries.get(target.startsWith("/") ? target.slice(1) : `xl/${target}`));
  });

  const listed = new Map<string, ZipEntry>();
  let startsIn1904 = false;
  scanTags(workbook, (name, tag) => {
    if (name === "workbookPr") startsIn1904 ||= /^(1|true)$/.test(attribute(tag, "date1904") ?? "");
    if (name !== "sheet" || !parts.has(attribute(tag, "id"))) return;
    const part = parts.get(attribute(tag, "id"));
    if (!part) throw damagedWorkbook();
    listed.set(unescapeXml(attribute(tag, "name") ?? "").slice(0, 60), part);
    if (listed.size > LIMITS.sheets) {
      const message = `The workbook has more than ${LIMITS.sheets} sheets. Remove those that hold no sustainability figures.`;
      throw new UnreadableFile("too-many-sheets", message);
    }
  });
  if (listed.size === 0) throw damagedWorkbook();
  refuseIfLarger([styles, strings, ...listed.values()], "The workbook unpacks", LIMITS.unpackedBytes);

  const lookups: Lookups = { strings: readSharedStrings(strings), formats: readFormats(styles), startsIn1904 };
  const sheets = [...listed].map(([name, part]): Sheet => worksheet(name, part, lookups));
  return { format: "xlsx", separator: null, sheets };
}

function refuseIfLarger(entries: (ZipEntry | undefined)[], what: string, limit: number): void {
  if (entries.reduce((sum, entry) => sum + (entry?.size ?? 0), 0) > limit) throw tooLargeUnpacked(what, limit);
}

function readSharedStrings(entry: ZipEntry | undefined): string[] {
  const strings: string[] = [];
  let text = "";
  let isPhonetic = false;
  scanTags(entry, (name, tag, before) => {
    if (name === "rPh" || name === "/rPh") isPhonetic = name === "rPh";
    // A raised run is a footnote mark or an exponent. Joined plainly, "120" and "3" would read as 1203.
    else if (name === "vertAlign" && attribute(tag, "val") === "superscript") text += "\0";
    else if (name === "/t" && !isPhonetic) text = appendRun(text, unescapeXml(before));
    else if (name === "/si" || (name === "si" && tag.endsWith("/"))) {
      strings.push(text);
      text = "";
    }
    if (text.length > LIMITS.cellLength) throw cellTooLong("A cell");
  });
  return strings;
}

function appendRun(text: string, run: string): string {
  if (!text.endsWith("\0")) return text + run;
  return text.slice(0, -1) + run.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
}
