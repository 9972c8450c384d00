import type { LanguagePack } from "../../model/pack.ts";
import { ENGLISH_BOOKKEEPING } from "./bookkeeping.ts";
import { ENGLISH_DATA_BOOKS } from "./data-books.ts";
import { ENGLISH_FRAMING } from "./framing.ts";
import { ENGLISH_QUALIFIERS } from "./qualifiers.ts";
import { ENGLISH_REPORTS } from "./reports.ts";
import { ENGLISH_SUBJECTS } from "./subjects.ts";
import { ENGLISH_SCALES, ENGLISH_UNITS } from "./units.ts";

export const ENGLISH: LanguagePack = {
  name: "English",
  script: "latin",
  decimal: ".",
  terms: [
    ...ENGLISH_SUBJECTS,
    ...ENGLISH_QUALIFIERS,
    ...ENGLISH_FRAMING,
    ...ENGLISH_REPORTS,
    ...ENGLISH_DATA_BOOKS,
    ...ENGLISH_BOOKKEEPING,
  ],
  units: ENGLISH_UNITS,
  scales: ENGLISH_SCALES,
  // biome-ignore format: half a year a line
  months: [
    "january, jan", "february, feb", "march, mar", "april, apr", "may", "june, jun",
    "july, jul", "august, aug", "september, sept, sep", "october, oct", "november, nov", "december, dec",
  ],
  endings: /(?<=.{4})(?:es|e|s)$/,
};
