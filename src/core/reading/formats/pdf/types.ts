/** Left, top, right and bottom, as fractions of the page as it is shown. The origin is the top left corner. */
export type Box = [left: number, top: number, right: number, bottom: number];

export interface PdfCell {
  text: string;
  /** Figures and labels have one. Titles and headers do not. */
  box?: Box;
  indent?: number;
  isBold?: boolean;
}

export type PdfRow = (PdfCell | null)[];

/** A column's edges, in points from the left of the upright page. */
export interface PdfColumn {
  left: number;
  right: number;
  hasFigures: boolean;
}

export interface PdfHeading {
  text: string;
  size: number;
}

export interface PdfTable {
  titles: string[];
  header: string[][];
  body: PdfRow[];
  notes: string[];
  columns: PdfColumn[];
  /** The headings above it on its page, which may say whose figures it holds. */
  headings: PdfHeading[];
  /** Where its rows begin and end, as fractions of the upright page's height. */
  top: number;
  bottom: number;
  /** Its figures stand in aligned columns and have labels, as those of a chart or an illustration seldom do. */
  isRegular: boolean;
  /** Whether no paragraph stands above it, and below it, on its page. */
  opensPage: boolean;
  closesPage: boolean;
}

/** A number outside every table, with the words before and after it. */
export interface PdfNumber {
  before: string;
  figure: PdfCell;
  after: string;
}

export interface PdfPage {
  /** The page's largest text, or nothing if it has no text at all. */
  heading: string;
  /** Its running header and footer, and the start of its text. */
  opening: string;
  /** The headings of the sections that are still open at its end. */
  headings: PdfHeading[];
  tables: PdfTable[];
  numbers: PdfNumber[];
}

/** What was taken from a PDF. It is plain JSON, and holds no reference to the file's bytes. */
export interface ExtractedPdf {
  pages: PdfPage[];
}
