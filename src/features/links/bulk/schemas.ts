import { z } from "zod";
import { linkSchema, newLinkSchema } from "../schemas.ts";

/** The year, due date and visibility are defaults for rows that do not give their own. */
export const listSchema = newLinkSchema.pick({ period: true, dueAt: true, visibility: true }).extend({
  text: z.string().optional().describe('CSV, TSV or "Name <address>" lines, with or without a header'),
  skipInvalid: z
    .union([z.boolean(), z.stringbool()])
    .default(false)
    .describe("Create the other rows' links even when some rows have errors"),
});

export type ListOptions = z.output<typeof listSchema>;

export const listBodies = {
  json: listSchema.required({ text: true }),
  multipart: listSchema.extend({
    file: z.file().optional().describe("CSV, TSV, xlsx, xls or ods; the first sheet is read"),
  }),
};

const rowSchema = z.object({
  row: z.number(),
  status: z.enum(["ready", "duplicate", "invalid"]),
  message: z.string().nullable().describe("Why it gets no link; for a ready row, what to know about it"),
  supplierName: z.string().nullable(),
  supplierEmail: z.string().nullable(),
  period: z.string().nullable(),
  dueAt: z.iso.datetime().nullable(),
  visibility: linkSchema.shape.visibility.nullable(),
});

export type ListRow = z.output<typeof rowSchema>;

export const listPreviewSchema = z.object({
  rows: z.array(rowSchema),
  text: z.string().nullable().describe("An uploaded file as TSV with the same row numbers, to correct and send back"),
});

export const listResultSchema = z.object({ links: z.array(linkSchema), skipped: z.array(rowSchema) });
