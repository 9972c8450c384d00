import { z } from "zod";
import { METRIC_IDS } from "../../core/metrics/catalogue.ts";
import { metricsSchema, singleLine } from "../links/schemas.ts";

export const newPresetSchema = z.object({
  name: singleLine.min(1, "Give the preset a name.").max(60, "The name is longer than 60 characters."),
  metrics: metricsSchema,
});

export type NewPreset = z.output<typeof newPresetSchema>;

export const presetSchema = z.object({
  id: z.string(),
  name: z.string(),
  metrics: z.array(z.enum(METRIC_IDS)),
  isOwn: z.boolean().describe("Whether the team saved it. The others are built in"),
});

export type PresetView = z.output<typeof presetSchema>;
