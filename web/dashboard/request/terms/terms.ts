import { ESSENTIALS } from "../../../../src/core/frameworks/presets.ts";
import type { MetricId } from "../../../../src/core/metrics/catalogue.ts";
import { dayFromNow, dueField } from "../../links/due.tsx";

/** What a request says, whoever gets it. An empty year or due date means none. */
export interface Terms {
  metrics: MetricId[];
  period: string;
  dueAt: string;
  acceptLate: boolean;
  visibility: "confidential" | "public";
  message: string;
}

const DAYS_TO_ANSWER = 21;

/** The pages are more careful than the API, whose defaults are public and strict about the due date. */
export function defaultTerms(): Terms {
  return {
    metrics: [...ESSENTIALS],
    period: String(new Date().getFullYear() - 1),
    dueAt: dayFromNow(DAYS_TO_ANSWER),
    acceptLate: true,
    visibility: "confidential",
    message: "",
  };
}

export function dueProblem({ dueAt }: Terms): string | undefined {
  return dueField.safeParse(dueAt).error?.issues[0]?.message;
}

export function termsAsJson(terms: Terms): Omit<Terms, "period" | "dueAt"> & Record<"period" | "dueAt", string | null> {
  return { ...terms, period: terms.period || null, dueAt: terms.dueAt || null };
}

export interface TermsProps {
  terms: Terms;
  onChange: (change: Partial<Terms>) => void;
}
