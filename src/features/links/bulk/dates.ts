import { extractPeriod, type Period } from "../../../core/reading/labels/periods.ts";
import { fold } from "../../../core/reading/languages/model/fold.ts";

const FOUR_DIGIT_YEAR = /(?<!\d)\d{4}(?!\d)/;

/** Parses `text` as a date with a day. Returns null if it is not one, or if it contains anything else. */
function readDay(text: string): Period | null {
  const { period, rest } = extractPeriod(text, "dmy");
  // `extractPeriod` replaces the date with "@", so a lone "@" means that there was no other text.
  return period?.day && rest.trim() === "@" ? period : null;
}

/**
 * Turns a due date from a supplier list into YYYY-MM-DD, with the reader's date parser. Returns null if the day and
 * the month could be swapped, as in 03/04/2027. Any other text comes back unchanged, for the link's schema to check.
 */
export function toIsoDate(typed: string): string | null {
  const year = FOUR_DIGIT_YEAR.exec(typed)?.[0];
  // Leave a date with a time of day to the schema, because `extractPeriod` would drop the time.
  if (!year || typed.includes(":")) return typed;
  // `extractPeriod` accepts only years up to 2079, but a due date may be in 2099. So parse it with a fixed year.
  const text = fold(typed.replace(FOUR_DIGIT_YEAR, "2000"));
  // If the month's name is unknown, try its first three letters. That covers more languages, such as Dutch "januari".
  const period = readDay(text) ?? readDay(text.replace(/([a-z]{3})[a-z]+/i, "$1"));
  // Dates with dots put the day first, so 1.13.2027 is a typing error.
  if (!period || (period.order === "mdy" && typed.includes("."))) return typed;
  if (period.order === "either") return null;
  return [year, period.month, period.day].map((part) => String(part).padStart(2, "0")).join("-");
}
