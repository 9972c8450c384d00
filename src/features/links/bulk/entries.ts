import { fold } from "../../../core/reading/languages/model/fold.ts";
import { forEachRow } from "../../../core/reading/table.ts";

/** One supplier from a pasted or uploaded list, before validation. */
export interface SupplierEntry {
  row: number;
  supplierName?: string;
  supplierEmail?: string;
  period?: string;
  dueAt?: string;
  visibility?: string;
  /** Set if the row cannot be read as one supplier. The text is shown to the user. */
  problem?: string;
}

export interface RawRow {
  row: number;
  cells: string[];
}

type SupplierField = Exclude<keyof SupplierEntry, "row" | "problem">;
type Columns = Partial<Record<SupplierField, number>>;

const HEADER_WITHIN_ROWS = 10;

/**
 * The column headings for each field. The first matching pattern wins, so a "Company" column is preferred to a "Name"
 * column, which may hold a contact person.
 */
const HEADINGS: [SupplierField, RegExp][] = [
  ["supplierEmail", /^[\p{L} ]{0,24}e ?mail( ?(address|adresse|id))?$|^(mail|courriel|correo( electronico)?)$/u],
  [
    "supplierName",
    /^(supplier|vendor|company|organi[sz]ation|partner|entity|lieferant|firma|fournisseur|proveedor|empresa)( ?name)?$/,
  ],
  ["supplierName", /^((legal|business|full|trading) )?(name|nom|nombre)( of (the )?(supplier|vendor|company))?$/],
  ["period", /^((reporting|fiscal|financial) )?(year|period|jahr|annee|ano)$/],
  ["dueAt", /^(due( ?(date|at|by|on))?|deadline|frist)$/],
  ["visibility", /^visibility$/],
];

const WORD = /[^\s<>,;"()]+/g;
const YEAR = /^(FY ?)?(19|20)\d\d$/i;
/** Looser than `toIsoDate`, so that a mistyped date is reported as an error and not ignored. */
const DATE = /^(\d{1,4}[-./]\d{1,2}[-./]\d{1,4}(T\S+)?|\d{1,2}[ -]\p{L}{3,9}[ -]\d{4})$/u;
const VISIBILITY = /^(public|confidential)$/i;
const ADDRESS_WITHOUT_SIGN = /^[\w.-]+(\s*[([]at[)\]]\s*| at |\.)[\w-]+\.[a-z]{2,}$|<.*>/;
const SEVERAL_ADDRESSES = "This row has several addresses, and a link is for one. Keep one, or give each its own row.";

/** Reads the non-empty rows of the first sheet, numbered from 1. Returns null if the list exceeds `max`. */
export function rowsOf(bytes: Uint8Array, max: { rows: number; characters: number }): RawRow[] | null {
  const rows: RawRow[] = [];
  let characters = 0;
  const fits = (): boolean => rows.length <= max.rows + HEADER_WITHIN_ROWS && characters <= max.characters;
  forEachRow(bytes, null, (typed, index) => {
    characters += typed.reduce((sum, cell) => sum + cell.length + 1, 0);
    if (!fits()) return false;
    const cells = typed.map((cell) =>
      cell
        .replace(/[\p{Cc}\s]/gu, " ")
        .replace(/\p{Cf}/gu, "")
        .toWellFormed(),
    );
    if (cells.some((cell) => cell.trim())) rows.push({ row: index + 1, cells });
  });
  return fits() ? rows : null;
}

/** Finds words that contain "@". A lone "@", as in the name "Bed @ Home", does not count. */
function addressesIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(WORD)].filter(([word]) => word.length > 1 && word.includes("@"));
}

const cleanAddress = (address: string): string => address.replace(/^'?(mailto:)?|['.]$/gi, "");
const cleanName = (name: string): string => name.slice(0, 300).replace(/^[\s,;:<>)"]+|[\s,;:<>("–-]+$/g, "");

/**
 * The column of each field, if this row is the header. The reader's own header detection cannot be used: it looks for
 * the row above columns of figures, and a supplier list has no figures.
 */
function columnsOf({ cells }: RawRow): Columns | null {
  const headings = cells.map((cell) =>
    fold(cell.slice(0, 80))
      .toLowerCase()
      .replace(/\P{L}+/gu, " ")
      .trim(),
  );
  const columns: Columns = {};
  for (const [field, pattern] of HEADINGS) {
    const index = headings.findIndex((heading) => pattern.test(heading));
    if (index >= 0) columns[field] ??= index;
  }
  return columns.supplierEmail === undefined && columns.supplierName === undefined ? null : columns;
}

function underHeader({ row, cells }: RawRow, columns: Columns): SupplierEntry {
  const entry: SupplierEntry = { row };
  for (const [field, index] of Object.entries(columns))
    entry[field as SupplierField] = cells[index]?.trim() || undefined;
  // If there is no email column, look for an address in the whole row.
  const mailbox = entry.supplierEmail ?? (columns.supplierEmail === undefined ? cells.join("\t") : "");
  const [first, second] = addressesIn(mailbox);
  if (second) return { ...entry, problem: SEVERAL_ADDRESSES };
  if (!first) return entry;
  if (columns.supplierEmail === undefined) {
    const supplierName = cleanName(entry.supplierName?.replace(first[0], "") ?? "") || undefined;
    return { ...entry, supplierName, supplierEmail: cleanAddress(first[0]) };
  }
  // Split off a name only from "Name <address>". Otherwise the typing error "ann smith@example.com" would be mailed to
  // smith@example.com.
  if (mailbox[first.index - 1] !== "<") return { ...entry, supplierEmail: cleanAddress(mailbox) };
  const supplierName = entry.supplierName ?? (cleanName(mailbox.slice(0, first.index)) || undefined);
  return { ...entry, supplierName, supplierEmail: cleanAddress(first[0]) };
}

/** For a list without a header: guesses from each cell's format whether it is a name, a year, a date and so on. */
function guessFields(row: number, text: string, supplierEmail?: string): SupplierEntry {
  const entry: SupplierEntry = { row, supplierEmail };
  const pieces = text.split("\t").flatMap((cell) => {
    const parts = cell.split(/[,;]/);
    const isTerm = (part: string): boolean => [YEAR, DATE, VISIBILITY].some((pattern) => pattern.test(part.trim()));
    return [parts.filter((part) => !isTerm(part)).join(","), ...parts.filter(isTerm)];
  });
  for (const piece of pieces.map((each) => each.trim())) {
    if (YEAR.test(piece)) entry.period ??= piece;
    else if (DATE.test(piece)) entry.dueAt ??= piece;
    else if (VISIBILITY.test(piece)) entry.visibility ??= piece;
    else if (!entry.supplierEmail && ADDRESS_WITHOUT_SIGN.test(piece.slice(0, 300))) entry.supplierEmail = piece;
    else if (/\p{L}/u.test(piece)) entry.supplierName ??= cleanName(piece);
  }
  return entry.supplierName || entry.supplierEmail
    ? entry
    : { ...entry, problem: "This row has no name and no address." };
}

function withoutHeader({ row, cells }: RawRow): SupplierEntry[] {
  // A cell that starts with a space was probably split at a comma inside a name, as in "Acme, Inc.". Join it again.
  const text = cells
    .map((cell, index) => (index === 0 ? cell : `${cell.startsWith(" ") ? "," : "\t"}${cell}`))
    .join("");
  const found = addressesIn(text);
  const [first] = found;
  if (!first) return [guessFields(row, text)];
  const endOf = (match?: RegExpExecArray): number => (match ? match.index + match[0].length : 0);
  if (found.length === 1) {
    return [
      guessFields(
        row,
        `${text.slice(0, first.index)}\t${text.slice(endOf(first)).replace(/^[>)]/, "")}`,
        cleanAddress(first[0]),
      ),
    ];
  }
  // Several addresses in a row are accepted only in the form that mail programs use: "A <a@x.org>; B <b@y.org>".
  const before = found.map((match, index) => text.slice(endOf(found[index - 1]), match.index));
  const isRecipients =
    before.every((name) => name.endsWith("<") || !cleanName(name)) && !cleanName(text.slice(endOf(found.at(-1))));
  if (!isRecipients) return [{ ...guessFields(row, before[0] ?? "", first[0]), problem: SEVERAL_ADDRESSES }];
  return found.map(([address], index) => ({
    row,
    supplierName: cleanName(before[index] ?? "").replaceAll("\t", ", ") || undefined,
    supplierEmail: cleanAddress(address),
  }));
}

/** Turns rows into suppliers. Rows above the header are ignored, and so are columns with an unknown heading. */
export function entriesOf(rows: RawRow[]): SupplierEntry[] {
  for (const [index, row] of rows.slice(0, HEADER_WITHIN_ROWS).entries()) {
    if (addressesIn(row.cells.join(" ")).length > 0) break;
    const columns = columnsOf(row);
    if (columns) return rows.slice(index + 1).map((each) => underHeader(each, columns));
  }
  return rows.flatMap(withoutHeader);
}
