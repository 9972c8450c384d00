import { PDFDocument, StandardFonts } from "pdf-lib";

const MARGIN = 56;
const UNIT_COLUMN = 290;
const FIRST_YEAR_EDGE = 440;
const YEAR_WIDTH = 90;

/** A report of one page with a table. Each row is a label, a unit, and a figure for each year. */
export async function pdfReport(title: string, rows: string[][]): Promise<Blob> {
  const document = await PDFDocument.create({ updateMetadata: false });
  const page = document.addPage();
  const [plain, bold] = [
    document.embedStandardFont(StandardFonts.Helvetica),
    document.embedStandardFont(StandardFonts.HelveticaBold),
  ];
  const top = page.getHeight() - MARGIN;
  page.drawText(title, { x: MARGIN, y: top - 18, size: 18, font: bold });
  for (const [index, [label = "", unit = "", ...figures]] of rows.entries()) {
    const style = { y: top - 70 - index * 22, size: 10, font: index === 0 ? bold : plain };
    page.drawText(label, { ...style, x: MARGIN });
    page.drawText(unit, { ...style, x: UNIT_COLUMN });
    for (const [column, figure] of figures.entries()) {
      const rightEdge = FIRST_YEAR_EDGE + column * YEAR_WIDTH;
      page.drawText(figure, { ...style, x: rightEdge - style.font.widthOfTextAtSize(figure, style.size) });
    }
  }
  return new Blob([new Uint8Array(await document.save())]);
}
