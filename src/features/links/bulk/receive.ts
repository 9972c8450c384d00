import type { Context } from "hono";
import { UnreadableFile } from "../../../core/reading/model/unreadable.ts";
import { limitBody } from "../../../platform/http/body-limit.ts";
import type { AppEnv } from "../../../platform/http/context.ts";
import { parseInput, readJson } from "../../../platform/http/validate.ts";
import { Refusal, refuse } from "../../../platform/runtime/errors.ts";
import { MAX_LINKS_PER_REQUEST } from "../schemas.ts";
import { entriesOf, type RawRow, rowsOf, type SupplierEntry } from "./entries.ts";
import { type ListOptions, listSchema } from "./schemas.ts";

const MAX_FORM_BYTES = 1024 * 1024;
const FORM_TOO_LARGE = refuse(413, "too-large", "The list is larger than 1 MiB.");
/** The text needs its own limit, because a workbook is compressed and can hold far more text than its file size. */
const MAX_CHARACTERS = 1_000_000;

export interface SupplierList {
  readonly entries: SupplierEntry[];
  readonly options: ListOptions;
  /** If a file was uploaded, its rows as tab-separated text that the user can edit. */
  readonly text: string | null;
}

async function readForm(c: Context<AppEnv>): Promise<{ file?: Uint8Array; fields: unknown }> {
  const form = await limitBody(c, MAX_FORM_BYTES, FORM_TOO_LARGE)
    .then(() => c.req.raw.formData())
    .catch((error: unknown) => {
      throw error instanceof Refusal
        ? error
        : refuse(400, "upload-broken", "The list did not arrive whole. Try again.");
    });
  const file = form.get("file");
  const fields = Object.fromEntries([...form].filter(([, value]) => typeof value === "string" && value !== ""));
  return { fields, file: file instanceof File ? new Uint8Array(await file.arrayBuffer()) : undefined };
}

function readRows(bytes: Uint8Array): RawRow[] {
  try {
    const rows = rowsOf(bytes, { rows: MAX_LINKS_PER_REQUEST, characters: MAX_CHARACTERS });
    if (rows) return rows;
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    if (error.code === "empty") return [];
    throw refuse(422, error.code, error.message);
  }
  throw tooLong();
}

function tooLong(): Refusal {
  const max = MAX_LINKS_PER_REQUEST.toLocaleString("en");
  return refuse(
    413,
    "list-too-long",
    `A list holds at most ${max} suppliers and 1 MiB of text. Split it, or drop columns.`,
  );
}

function asText(rows: RawRow[]): string {
  const lines: string[] = [];
  for (const { row, cells } of rows) {
    lines[row - 1] = cells
      .map((cell) =>
        cell.includes('"') || (cells.length === 1 && /[,;|]/.test(cell))
          ? `"${cell.trim().replaceAll('"', '""')}"`
          : cell.trim(),
      )
      .join("\t");
  }
  return lines.join("\n");
}

/** Reads the supplier list from the request: from `text` in a JSON body, or from `file` or `text` in a form. */
export async function receiveList(c: Context<AppEnv>): Promise<SupplierList> {
  const isForm = c.req.header("content-type")?.toLowerCase().startsWith("multipart/form-data");
  const { file, fields } = isForm ? await readForm(c) : { file: undefined, fields: await readJson(c) };
  const options = parseInput(listSchema, fields);
  const rows = readRows(file ?? new TextEncoder().encode(options.text));
  const entries = entriesOf(rows);
  if (entries.length === 0) throw refuse(400, "list-empty", "The list names no supplier. Give one a row.");
  if (entries.length > MAX_LINKS_PER_REQUEST) throw tooLong();
  return { entries, options, text: file ? asText(rows) : null };
}
