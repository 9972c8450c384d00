import { formatUnit } from "../../src/core/metrics/format.ts";
import type { Divisor } from "../../src/features/portfolio/measures.ts";

/** "per EUR million" or "per employee". */
function perWords(per: Divisor, currency: string | null): string {
  return per === "employee" ? "per employee" : `per ${currency ? `${currency} ` : ""}million`;
}

/** "tCO₂e per EUR million". */
export function intensityUnit(unit: string, per: Divisor, currency: string | null): string {
  return `${formatUnit(unit)} ${perWords(per, currency)}`.trim();
}

/** Says that an intensity is our arithmetic, and not a figure that a company reported. */
export function describeIntensity(per: Divisor, currency: string | null): string {
  const divisor =
    per === "employee"
      ? "its headcount, or its full-time equivalents if it gave no headcount"
      : `its revenue${currency ? `, in ${currency} at your team's exchange rates` : ""}`;
  return `Intensities are computed by Aletheia, not reported: a company's figure divided by ${divisor}.`;
}
