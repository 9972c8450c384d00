import { createHash } from "node:crypto";
import writeWorkbook from "write-excel-file/node";

type Row = (string | number)[];

const HEADER = ["Site", "Month", "Metric", "Value", "Unit", "Invoice"];
const SAMPLE_ROWS = 20_000;

/** Each invoice number is unique and compresses badly, which gives the workbook a large table of shared strings. */
function ledgerRow(n: number): Row {
  const invoice = createHash("sha256").update(String(n)).digest("base64url");
  const month = `2024-${String((n % 12) + 1).padStart(2, "0")}`;
  return [`Site ${Math.floor(n / 12) % 500}`, month, "Water withdrawal", (n % 977) + 1, "m3", invoice];
}

const WRITERS = {
  csv: async (rows: Row[]): Promise<Uint8Array> => Buffer.from(rows.map((row) => row.join()).join("\n")),
  xlsx: (rows: Row[]): Promise<Uint8Array> => writeWorkbook(rows).toBuffer(),
};

/** Builds a ledger that is up to 2% smaller than `bytes`. */
export async function ledgerOf(format: keyof typeof WRITERS, bytes: number): Promise<Uint8Array> {
  const ofRows = (length: number): Promise<Uint8Array> =>
    WRITERS[format]([HEADER, ...Array.from({ length }, (_, n) => ledgerRow(n))]);
  const sample = await ofRows(SAMPLE_ROWS);
  return ofRows(Math.floor((0.985 * SAMPLE_ROWS * bytes) / sample.length));
}
