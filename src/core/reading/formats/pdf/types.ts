/** Left, top, right and bottom, as fractions of the page as it is shown. The origin is the top left corner. */
export type Box = [left: number, top: number, right: number, bottom: number];

export interface PdfCell {
  text: string;
  box: Box;
}

export interface PdfRow {
  cells: (PdfCell | null)[];
}

/** The text of one page as rows of cells. Its tables stand one below the other, with an empty row between them. */
export interface PdfPage {
  rows: PdfRow[];
}

/** What was taken from a PDF. It is plain JSON, and holds no reference to the file's bytes. */
export interface ExtractedPdf {
  pages: PdfPage[];
}
