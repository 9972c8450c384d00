import { z } from "zod";
import { METRIC_IDS } from "../../metrics/catalogue.ts";

const year = z.string().regex(/^(19|20)\d\d$/, "A year has four digits, such as 2025.");

/** A person's answers to the reader's questions. Their size is limited, because they are sealed with the report. */
export const confirmationsSchema = z.strictObject({
  /** The year of every figure that names none. */
  period: year.optional(),
  decimal: z.enum([".", ","]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  /** Later answers override earlier ones, field by field. */
  answers: z
    .array(
      z.strictObject({
        lines: z.array(z.string().max(80)).min(1).max(500),
        metric: z.enum(METRIC_IDS).optional(),
        unit: z.string().max(40).optional(),
        period: year.optional(),
        ignore: z.boolean().optional(),
      }),
    )
    .max(500)
    .optional(),
  /** Figures that a person chose: a cell of the file, or a candidate by its `cell`. A pick wins over what was read. */
  picks: z
    .array(
      z.strictObject({
        metric: z.enum(METRIC_IDS),
        period: year,
        cell: z.string().min(1).max(2000),
        unit: z.string().max(40).optional(),
      }),
    )
    .max(500)
    .optional(),
  /** The supplier's explanations, each with the id of its finding. They change no figure. */
  explanations: z
    .array(z.strictObject({ finding: z.string().max(200), text: z.string().min(1).max(1000) }))
    .max(100)
    .optional(),
});

export type Confirmations = z.infer<typeof confirmationsSchema>;
