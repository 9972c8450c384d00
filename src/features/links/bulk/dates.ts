const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

function iso(year: string, month: string | number, day: string): string {
  return `${year}-${String(month).padStart(2, "0")}-${day.padStart(2, "0")}`;
}

/** A typed date in ISO 8601, or null if it could be either of two days. Anything else is left for the schema to refuse. */
export function isoDate(typed: string): string | null {
  const [, first = "", mark, second = "", year] = /^(\d\d?)([-./])(\d\d?)\2(\d{4})$/.exec(typed) ?? [];
  if (year) {
    // Nobody who writes dates with points puts the month first.
    if (mark === "." || Number(first) > 12 || Number(first) === Number(second)) return iso(year, second, first);
    return Number(second) > 12 ? iso(year, first, second) : null;
  }
  const yearFirst = /^(\d{4})[-./](\d\d?)[-./](\d\d?)$/.exec(typed);
  if (yearFirst) return iso(yearFirst[1] ?? "", yearFirst[2] ?? "", yearFirst[3] ?? "");
  const named = (
    /^(?<day>\d\d?)[ -](?<month>[a-z]{3})[a-z]*[ -](?<year>\d{4})$/i.exec(typed) ??
    /^(?<month>[a-z]{3})[a-z]* (?<day>\d\d?),? (?<year>\d{4})$/i.exec(typed)
  )?.groups;
  return named ? iso(named.year ?? "", MONTHS.indexOf(named.month?.toLowerCase() ?? "") + 1, named.day ?? "") : typed;
}
