import type { CellStyle } from "../shared/cells.ts";
import { builtInCode, type NumberFormat, parseNumberFormat } from "../shared/number-format.ts";
import { type Font, PLAIN_FONT } from "../shared/runs.ts";
import { XmlReader } from "../shared/xml.ts";
import type { ZipEntry } from "../shared/zip.ts";

/** Excel's own limit. */
const MOST_STYLES = 65_536;
/** Named styles come before the cells' styles and say nothing that those do not repeat. */
const NAMED_STYLES = /(?:<xf [^<>]*>|<\/xf>|<(?:alignment|protection)[^<>]*>){1,2000}/y;

/** Reads the element that the reader stands on: a <font>, or the <rPr> of a run of text. */
export function readFont(xml: XmlReader): Font {
  const font = { ...PLAIN_FONT };
  const parent = xml.name;
  if (xml.isEmpty) return font;
  while (xml.nextStart(parent)) {
    if (xml.name === "b") font.isBold = xml.flag("val", true);
    else if (xml.name === "strike") font.isStruck = xml.flag("val", true);
    else if (xml.name === "vertAlign") font.isRaised = xml.attribute("val") === "superscript";
  }
  return font;
}

/** Each cell style, by its index. */
export function readStyles(part: ZipEntry | undefined): (CellStyle & Font)[] {
  const xml = new XmlReader(part);
  const codes = new Map<number, string>();
  const fonts: Font[] = [];
  while (xml.nextStart() && codes.size + fonts.length < MOST_STYLES) {
    if (xml.name === "numFmt") codes.set(Number(xml.attribute("numFmtId")), xml.attribute("formatCode") ?? "");
    else if (xml.name === "font") fonts.push(readFont(xml));
    else if (xml.name === "cellStyleXfs") while (xml.match(NAMED_STYLES));
    else if (xml.name === "cellXfs") return xml.isEmpty ? [] : readCellStyles(xml, codes, fonts);
  }
  return [];
}

function readCellStyles(xml: XmlReader, codes: Map<number, string>, fonts: Font[]): (CellStyle & Font)[] {
  const formats = new Map<number, NumberFormat>();
  const styles: (CellStyle & Font)[] = [];
  while (xml.nextStart("cellXfs") && styles.length < MOST_STYLES) {
    if (xml.name === "xf") {
      const id = Number(xml.attribute("numFmtId"));
      const format = formats.get(id) ?? parseNumberFormat(codes.get(id) ?? builtInCode(id));
      formats.set(id, format);
      const { isBold, isStruck, isRaised } = fonts[Number(xml.attribute("fontId"))] ?? PLAIN_FONT;
      styles.push({ format, indent: 0, isBold, isStruck, isRaised });
    } else if (xml.name === "alignment") {
      const [style, indent] = [styles.at(-1), Math.floor(Number(xml.attribute("indent")))];
      // An indent from the right edge is only padding, and says nothing of what a line belongs to.
      if (style && indent > 0 && xml.attribute("horizontal") !== "right") style.indent = indent;
    }
  }
  return styles;
}
