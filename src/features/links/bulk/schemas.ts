import { z } from "zod";
import { currencyField } from "../../positions/fields.ts";
import { linkSchema, newLinkSchema } from "../schemas.ts";
import { LIST_FIELD_NAMES } from "./reading/fields.ts";

const field = z.enum(LIST_FIELD_NAMES).nullable();

/** The year, due date and visibility are defaults for rows that do not give their own. */
export const listSchema = newLinkSchema.omit({ companyId: true, supplierName: true, supplierEmail: true }).extend({
  columns: z
    .array(field)
    .max(1000)
    .refine((all) => all.every((one, at) => !one || all.indexOf(one) === at), "Two columns cannot hold the same thing.")
    .nullish()
    .describe("What each column holds, from left to right, in place of our reading. Null ignores a column"),
  hasHeader: z.boolean().nullish().describe("Whether the list has a header, in place of our reading"),
  sheet: z.string().max(200).optional().describe("The sheet of a workbook to read"),
  currency: currencyField.nullish().describe("Of spend that names none. By default, the team's reporting currency"),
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
    file: z.file().optional().describe("CSV, TSV, xlsx, xls or ods; the first visible sheet with addresses is read"),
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
  company: z.object({ id: z.uuid(), name: z.string() }).nullable().describe("The match in the directory, if any"),
  reference: z.string().nullable(),
  country: z.string().nullable(),
  sector: z.string().nullable(),
  tags: z.array(z.string()),
  spend: z.object({ amount: z.number(), currency: z.string(), period: z.string() }).nullable(),
  warnings: z.array(z.string()).describe("Details that are not saved, and other things to check. They stop no link"),
});

export type ListRow = z.output<typeof rowSchema>;

export const listPreviewSchema = z.object({
  rows: z.array(rowSchema),
  columns: z
    .array(z.object({ heading: z.string().nullable(), sample: z.string().nullable(), field }))
    .describe("Which column was taken for what. Empty for a list of plain lines"),
  headerRow: z.number().nullable(),
  sheet: z.string().nullable(),
  sheets: z.array(z.string()),
  leftOut: z.array(z.string()).describe("Which sheets, rows and columns of the file were not read, in sentences"),
  notes: z.array(z.string()).describe("What to check in the list as a whole"),
  spendRule: z
    .object({ text: z.string(), needsCurrency: z.boolean(), currency: z.string().nullable() })
    .nullable()
    .describe("For which year and in which currency spend is saved. Null for a list with no spend"),
  text: z.string().nullable().describe("An uploaded file as TSV with the same row numbers, to correct and send back"),
});

export type ListPreview = z.output<typeof listPreviewSchema>;

export const listResultSchema = z.object({
  links: z.array(linkSchema),
  skipped: z.array(rowSchema),
  companies: z
    .object({ added: z.number(), matched: z.number(), withSpend: z.number() })
    .describe("A known company's details are saved even if its row is a duplicate"),
});

export type ListResult = z.output<typeof listResultSchema>;
