// Which figures count in a total. The pages use this file too, so it imports nothing.

/** "noUnit": the file gives no unit for the figure. "partYear": the figure covers fewer than twelve months. */
export type LeftOutReason = "noUnit" | "partYear";

interface CountableFigure {
  readonly unit: string | null;
  readonly months?: number | null;
}

/** Why a figure is left out of totals, or null if it counts. Keep the database's `facts_of_company` the same. */
export function whyLeftOut({ unit, months = null }: CountableFigure): LeftOutReason | null {
  if (unit === null) return "noUnit";
  return months === null ? null : "partYear";
}

export function countsInTotal(figure: CountableFigure): boolean {
  return whyLeftOut(figure) === null;
}
