import type { Context } from "hono";
import { z } from "zod";
import { writeCsv } from "../../core/spreadsheet/csv.ts";
import type { OutputSheet } from "../../core/spreadsheet/sheet.ts";
import { writeXlsx } from "../../core/spreadsheet/xlsx.ts";
import type { AppEnv } from "./context.ts";
import { downloadHeaders } from "./download.ts";

export const formatSchema = z.enum(["csv", "xlsx"], "The format is csv or xlsx.").default("csv");

const TYPES = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

export const SPREADSHEET_TYPES = Object.values(TYPES);

/**
 * Responds with a CSV or .xlsx file. A CSV gets only the first sheet. The response is built with `c.body`, so that it
 * keeps a refreshed session cookie.
 */
export function download(
  c: Context<AppEnv>,
  name: string,
  format: z.infer<typeof formatSchema>,
  sheets: [OutputSheet, ...OutputSheet[]],
): Response {
  const file = format === "csv" ? writeCsv(sheets[0]) : writeXlsx(sheets);
  return c.body(file.stream(), 200, downloadHeaders(`${name}.${format}`, TYPES[format]));
}
