import { z } from "zod";
import { pageQuery } from "../../platform/database/paging.ts";
import { reportSummarySchema } from "../reports/schemas.ts";
import { LINK_STATUSES } from "./status.ts";
import { MAIL_KINDS, MAIL_STATUSES } from "./tables.ts";

export const MAX_LINKS_PER_REQUEST = 1000;

const visibility = z.enum(["public", "confidential"], 'The visibility is "public" or "confidential".');
export const year = z.string().regex(/^(19|20)\d\d$/, "A year has four digits, such as 2025.");

/** A date without a time means the end of that day in UTC. */
export const dueAtSchema = z
  .union(
    [z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 }), z.iso.date()],
    "Give a date such as 2027-03-31. A time needs its zone.",
  )
  .transform((due) => new Date(due.includes("T") ? due : `${due}T23:59:59.999Z`))
  .refine((due) => due.getTime() > Date.now(), "The due date has already passed.")
  .refine((due) => due.getUTCFullYear() < 2200, "The due date is too far off. Check its year.");

export const newLinkSchema = z.object({
  supplierName: z
    .string()
    .overwrite((name) => name.replace(/[\p{Cc}\s]+/gu, " ").trim())
    .min(1, "The name is empty.")
    .max(200, "The name is longer than 200 characters.")
    .nullish(),
  supplierEmail: z
    .string()
    .trim()
    .toLowerCase()
    .max(254, "The address is longer than 254 characters.")
    .pipe(z.email("This is not an email address."))
    .nullish(),
  period: z.union([z.string(), z.number()]).transform(String).pipe(year).nullish(),
  dueAt: dueAtSchema.nullish(),
  visibility: visibility
    .nullable()
    .default("public")
    .transform((chosen) => chosen ?? "public"),
});

export type NewLink = z.output<typeof newLinkSchema>;

export const extensionSchema = z.object({
  dueAt: dueAtSchema.nullable().describe("Null removes the due date"),
  notify: z.boolean().default(true).describe("Mail the supplier the new date"),
});

export type Extension = z.output<typeof extensionSchema>;

export const selectionSchema = z.object({ tokens: z.array(z.string().max(48)).min(1).max(MAX_LINKS_PER_REQUEST) });

export const linkSchema = z.object({
  id: z.uuid(),
  token: z.string(),
  uploadUrl: z.string(),
  status: z.enum(LINK_STATUSES),
  createdAt: z.iso.datetime(),
  investorName: z.string(),
  supplierName: z.string().nullable(),
  supplierEmail: z.string().nullable(),
  period: z.string().nullable(),
  dueAt: z.iso.datetime().nullable(),
  visibility,
  supersedesId: z.uuid().nullable(),
  note: z.string().nullable(),
  mail: z
    .object({
      kind: z.enum(MAIL_KINDS),
      status: z.enum(MAIL_STATUSES),
      at: z.iso.datetime(),
      reason: z.string().nullable().describe("Why it was not mailed"),
    })
    .nullable()
    .describe("The newest mail about the link. Only its investor sees it"),
});

export type LinkView = z.output<typeof linkSchema>;

export const changesSchema = z.object({
  links: z.array(linkSchema),
  skipped: z.array(z.object({ token: z.string(), code: z.string(), error: z.string() })),
});

export const linkQuery = pageQuery.extend({
  status: z
    .enum([...LINK_STATUSES, "open", "unmailed"])
    .optional()
    .describe(
      '"open" is pending or expired; "unmailed" is pending, with an address that the newest mail did not reach',
    ),
  period: year.optional(),
  q: z.string().trim().max(200).optional().describe("Words from the other party's name or address"),
});

export type LinkQuery = z.output<typeof linkQuery>;

const count = z.number().int();

export const linkListSchema = z.object({
  links: z.array(linkSchema.extend({ report: reportSummarySchema.nullable(), supersededById: z.uuid().nullable() })),
  nextCursor: z.string().nullable(),
  counts: z
    .object({ pending: count, used: count, revoked: count, expired: count, unmailed: count })
    .describe("Of the caller's links for `period`, whatever the search and status"),
  periods: z.array(z.string()).describe("The years that the caller's links ask for, newest first"),
  correctionRequests: z
    .array(
      z.object({
        reportId: z.uuid(),
        supplierName: z.string(),
        period: z.string().nullable(),
        note: z.string(),
        createdAt: z.iso.datetime(),
      }),
    )
    .describe("The oldest 20 that wait for this investor's answer"),
});

export type LinkList = z.output<typeof linkListSchema>;
