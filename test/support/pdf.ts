import { degrees, PDFDocument, type PDFFont, PDFName, type PDFPage, PDFString, StandardFonts } from "pdf-lib";

/** One line of text. `x` and `y` are in points from the top left corner. "^1^" is raised, and "_2_" lowered. */
export interface Text {
  text: string;
  x: number;
  y: number;
  size?: number;
  isBold?: boolean;
  align?: "left" | "centre" | "right";
}

export interface PageOptions {
  size?: [width: number, height: number];
  /** "page" sets the page's own rotation, while "text" draws the text sideways on an upright page. */
  turn?: "page" | "text";
}

interface TableOptions {
  x?: number;
  y?: number;
  /** The widths of the first column and of the others. */
  widths?: [first: number, others: number];
  /** Where a row's short cells stand beside its tallest one. */
  align?: "top" | "middle" | "bottom";
  /** The order of drawing, which differs between programs. */
  order?: "cell" | "line" | "column";
  padding?: number;
}

const SIZE = 9;
const LINE = 11;

/**
 * The texts of a table with no rules. Cells are parted by "|" and their lines by "\". A row that starts with "!" is bold.
 * "<" extends the cell on its left, and "^" the cell above; such a cell is centred in its span.
 */
export function table(source: string, options: TableOptions = {}): Text[] {
  const { x = 50, y = 120, widths = [190, 70], align = "top", order = "cell", padding = 5 } = options;
  const rows = source.trim().split("\n");
  const cells = rows.map((row) => row.trim().replace(/^!/, "").split("|"));
  const heights = cells.map((row) => LINE * Math.max(...row.map((cell) => cell.split("\\").length)) + padding);
  const leftOf = (column: number) => (column === 0 ? x : x + widths[0] + (column - 1) * widths[1]);
  const topOf = (row: number) => heights.slice(0, row).reduce((sum, height) => sum + height, y);
  const texts = cells.flatMap((row, r) =>
    row.flatMap((cell, c) => {
      if (["", "<", "^"].includes(cell)) return [];
      let [across, down] = [1, 1];
      while (row[c + across] === "<") across++;
      while (cells[r + down]?.[c] === "^") down++;
      const lines = cell.split("\\");
      const spare = topOf(r + down) - topOf(r) - padding - LINE * lines.length;
      const top = topOf(r) + spare * (down > 1 ? 0.5 : { top: 0, middle: 0.5, bottom: 1 }[align]);
      const place: Pick<Text, "x" | "align"> =
        across > 1
          ? { x: (leftOf(c) + leftOf(c + across)) / 2, align: "centre" }
          : c === 0
            ? { x: x + 4 * cell.search(/\S/) }
            : { x: leftOf(c + 1) - 4, align: "right" };
      const isBold = rows[r]?.trim().startsWith("!");
      return lines.map((text, i) => ({ text: text.trim(), y: top + i * LINE, isBold, column: c, ...place }));
    }),
  );
  if (order === "cell") return texts;
  return texts.toSorted((a, b) => (order === "line" ? a.y - b.y || a.column - b.column : a.column - b.column));
}

/** A paragraph, whose lines are parted by "\". */
export function paragraph(source: string, x = 50, y = 60): Text[] {
  return source.split("\\").map((text, i) => ({ text, x, y: y + i * LINE }));
}

export function heading(text: string, y = 90, x = 50): Text {
  return { text, x, y, size: 14, isBold: true };
}

/** Builds a PDF from the texts of each page. `change` may alter the document before it is saved. */
export async function pdfOf(
  pages: (Text | Text[])[][],
  { size = [595, 842], turn, change }: PageOptions & { change?: (document: PDFDocument) => void } = {},
): Promise<Uint8Array> {
  const document = await PDFDocument.create({ updateMetadata: false });
  const fonts = [StandardFonts.Helvetica, StandardFonts.HelveticaBold].map((name) => document.embedStandardFont(name));
  for (const texts of pages) {
    const page = document.addPage(size);
    if (turn === "page") page.setRotation(degrees(90));
    const operators = texts.flat().flatMap((text) => draw(text, page, fonts[text.isBold ? 1 : 0] as PDFFont, turn));
    page.node.addContentStream(document.context.register(document.context.flateStream(operators.join("\n"))));
  }
  change?.(document);
  return document.save({ useObjectStreams: false });
}

const isJapanese = (text: string) => /[\u3000-\u9fff]/.test(text);

function draw({ text, x, y, size = SIZE, align }: Text, page: PDFPage, font: PDFFont, turn: PageOptions["turn"]) {
  const runs = text
    .split(/(\^[^^]+\^|_[^_]+_|[\u3000-\u9fff]+)/)
    .filter(Boolean)
    .map((part) => {
      const rise = part[0] === "^" ? 0.35 * size : part[0] === "_" ? -0.15 * size : 0;
      const [shown, points] = rise ? [part.slice(1, -1), 0.65 * size] : [part, size];
      const widthOf = (character: string) => (isJapanese(shown) ? points : font.widthOfTextAtSize(character, points));
      return { shown, points, rise, width: [...shown].reduce((sum, character) => sum + widthOf(character), 0) };
    });
  const width = runs.reduce((sum, run) => sum + run.width, 0);
  let left = x - width * { left: 0, centre: 0.5, right: 1 }[align ?? "left"];
  page.node.setFontDictionary(PDFName.of(font.name), font.ref);
  return runs.map(({ shown, points, rise, width }) => {
    const matrix = turn ? `0 1 -1 0 ${y - rise} ${left}` : `1 0 0 1 ${left} ${page.getHeight() - y + rise}`;
    left += width;
    const [name, codes] = isJapanese(shown)
      ? [japaneseFont(page), `<${Buffer.from(shown, "utf16le").swap16().toString("hex")}>`]
      : [font.name, font.encodeText(shown)];
    return `BT /${name} ${points} Tf ${matrix} Tm ${codes} Tj ET`;
  });
}

/** A font that the file does not hold, whose text can be read only with PDF.js's character maps. */
function japaneseFont({ doc: { context }, node }: PDFPage): string {
  const name = "HeiseiMin-W3";
  const descendant = {
    Type: "Font",
    Subtype: "CIDFontType0",
    BaseFont: name,
    CIDSystemInfo: { Registry: PDFString.of("Adobe"), Ordering: PDFString.of("Japan1"), Supplement: 2 },
    FontDescriptor: { Type: "FontDescriptor", FontName: name, Flags: 6 },
  };
  const font = {
    Type: "Font",
    Subtype: "Type0",
    BaseFont: name,
    Encoding: "UniJIS-UCS2-H",
    DescendantFonts: [descendant],
  };
  node.setFontDictionary(PDFName.of(name), context.obj(font));
  return name;
}

/** A made-up report of three pages. Its table is on page 2, and page 3 gives the headcount in a sentence. */
export function sampleReport(change?: (document: PDFDocument) => void): Promise<Uint8Array> {
  const figures = `!Indicator|Unit|2023|2024
    Scope 1 emissions^1^|tCO_2_e|1,310|1,240
    Scope 2 emissions\\(market-based)|tCO_2_e|660|610
    Water withdrawal|m^3^|5,200|5,050
    Boiler feed|MWh|880|910`;
  const pages = [
    [heading("Example Works Ltd"), heading("Sustainability report 2024", 120)],
    [heading("Key figures"), table(figures)],
    [heading("People"), paragraph("At the end of 2024 we had\\412 employees, most of them at our main site.", 50, 120)],
  ];
  return pdfOf(pages, { change });
}
