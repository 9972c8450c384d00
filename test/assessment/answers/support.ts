import { analyzeFile } from "../../../src/core/assessment/analyze.ts";
import type { Analysis } from "../../../src/core/assessment/model/types.ts";
import { type Confirmations, confirmationsSchema } from "../../../src/core/reading/model/confirmations.ts";

export const encode = (text: string) => new TextEncoder().encode(text);

export function answer(file: string | Uint8Array, confirmations: Confirmations = {}, earlierPicks?: Analysis["facts"]) {
  const bytes = typeof file === "string" ? encode(file) : file;
  return analyzeFile(bytes, { confirmations: confirmationsSchema.parse(confirmations), earlierPicks });
}

export function figure({ facts }: Analysis, metric: string, period = "2025") {
  return facts.find((fact) => fact.metric === metric && fact.period === period);
}

export function warnings({ findings }: Analysis) {
  return findings.filter(({ severity }) => severity !== "note").map(({ code, message }) => `${code}: ${message}`);
}

export function picked(csv: string, metric, cell: string, more = {}) {
  return answer(csv, { picks: [{ metric, period: "2025", cell, ...more }] });
}
