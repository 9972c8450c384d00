import type { CellStyle } from "../shared/cells.ts";
import { builtInCode, type NumberFormat, parseNumberFormat } from "../shared/number-format.ts";
import { type Font, PLAIN_FONT } from "../shared/runs.ts";
import { XmlReader } from "../shared/xml.ts";
import type { ZipEntry } from "../shared/zip.ts";

/** Excel's own limit. */
const MOST_STYLES = 65_536;
/** Matches the named styles, so that they can be skipped. The cell styles repeat all that we need from them. */
const NAMED_STYLES = /(?:<xf [^<>]*>|<\/xf>|<(?:alignment|protection)[^<>]*>){1,2000}/y;

/** Reads the <font> or <rPr> (the font of a part of a text) at the XML reader's position. */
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
      // Ignore the indent of a right-aligned cell. It is only padding, and does not show that a row belongs to another.
      if (style && indent > 0 && xml.attribute("horizontal") !== "right") style.indent = indent;
    }
  }
  return styles;
}
