import { fold } from "../model/fold.ts";
import type { LanguagePack } from "../model/pack.ts";

type Rewrites = NonNullable<LanguagePack["rewrites"]>;

/** One language's words for dates, periods and scopes. Each is a pattern for text that has been through `fold`. */
export interface NotationWords {
  /** The same lists as `LanguagePack.months`. */
  months: string[];
  scope: string;
  category: string;
  /** The "at" of "at 31 December". */
  at: string;
  /** The "to" of "January to March". */
  to: string;
  /** The "by" of "by 2030". */
  by: string;
  year: string;
  quarter: string;
  halfYear: string;
  /** "First" to "fourth". */
  ordinals: [string, string, string, string];
  /** The "restated in" of "2022 (restated in 2024)". */
  restatedIn: string;
  before: string;
  after: string;
  /** The "not included in" of "not included in Scope 1". */
  notIn: string;
}

const ROMAN = ["i", "ii", "iii", "iv"];
const OFFSETS = "(?:\\w+ ){0,3}?(?:[ck]ompensa|credit|neutrali)\\w*";

const rule = (pattern: string, replacement: string): Rewrites[number] => [new RegExp(pattern, "gi"), replacement];

function dates({ months, at, to, by, year, restatedIn }: NotationWords): Rewrites {
  const month = `\\b(?:${fold(months.join(",")).replace(/, ?/g, "|")})\\b\\.?`;
  const date = `(?:\\d\\d?[./]\\d\\d?(?:[./]\\d{0,4})?|${month}(?: \\d{2,4})?)`;
  return [
    rule(`(?<=\\b\\d\\d?)(?:er|o|°)? de (?=${month})|(?<=\\b1)(?:er|o|°) (?=${month})`, " "),
    rule(`(?<=${month}) del? (?=\\d{4})`, " "),
    rule(`(?<=${date}|^\\d{4}) (?:${to}) (?=\\d|${month})`, " to "),
    rule(`\\b(?:${at}):? ?(?=\\d\\d?[./]\\d|\\d\\d?\\.? ?${month})`, "at "),
    rule(`\\b(?:${by}) (?=20[2-7]\\d(?![\\d./-]))`, "by "),
    rule(`\\b(?:${restatedIn}) (?=\\d{4})`, "restated in "),
    // Read "per employee and year" as an annual figure per employee, so that the year is not taken as a divisor.
    rule(` (?:und|et|y|e) (?:pro |par |por |per |al )?(?:${year})\\b(?! ?\\d)`, " ; annual "),
    rule(`/ ?(?:${year})\\b`, " annual "),
    rule(`(?<=^(?:${year}))(?=\\d{4})`, " "),
  ];
}

function partsOfYear({ quarter, halfYear, ordinals }: NotationWords): Rewrites {
  const spell = (part: string, letter: string, count: number): Rewrites =>
    ordinals.slice(0, count).map((ordinal, i) => {
      const before = `\\b(?:${ordinal}|${ROMAN[i]}\\.?|${i + 1}\\.?(?:er|eme|nd|do|ro|to|e|o|°)?\\.?) ?(?:${part})\\b\\.?`;
      return rule(`(?:${before}|\\b(?:${part})\\.? ?${i + 1}\\b)(?: del?(?= \\d))?`, `${letter}${i + 1}`);
    });
  return [...spell(quarter, "Q", 4), ...spell(halfYear, "H", 2)];
}

function emissions({ scope, category, to, before, after, notIn }: NotationWords): Rewrites {
  return [
    rule(`(?<![a-z])(?:${scope})(?=[ :-]{0,2}(?:[123](?!\\d\\d)|i{1,3}\\b))`, "scope"),
    rule(`(?<=scopes? ?1) (?:${to}) (?=3)`, "-"),
    rule(`\\b(?:${notIn}) scope[^)]{0,40}`, " "),
    rule(`\\b(?:${category})\\.? ?(?=\\d)`, "category "),
    rule(`(?<=category \\d\\d?) (?:${to}) (?=\\d)`, "-"),
    rule(`(?<=category \\d\\d?(?:, ?\\d\\d?){0,14}) (?:und|et|y|e) (?=\\d)`, ", "),
    rule(`\\b(?:${before}) ${OFFSETS}`, " gross "),
    rule(`\\b(?:${after}) ${OFFSETS}`, " net "),
  ];
}

/** The rewrites that German and the Romance languages all need, and that differ only in their words. */
export const notationRewrites = (words: NotationWords): Rewrites => [
  ...dates(words),
  ...partsOfYear(words),
  ...emissions(words),
];

/** What French, Spanish, Italian and Portuguese write alike. */
export const ROMANCE_REWRITES: Rewrites = [
  [/\b(?:dioxyde de carbone|dioxido de carbono|anidride carbonica|(?:bi|di)ossido di carbonio)\b/gi, "CO2"],
  [/(?:eq|equiv[a-z]*)\.? (?:de|di|en|em|a) c[o0] ?2/gi, " CO2e "],
  [/\bn\.? ?°|\bn\.o\b|\bnro\b\.?|\bno\.?(?= d[ei]\b)|^no?\.?$|\bn\.(?= ?\)| [a-z]{2})/gi, " number "],
  [/\b(?:s\. ?l(?:\. ?u)?|s\. ?a(?:\. ?[su])?|s\.r\.l|s\.p\.a|s\.a\.r\.l)\b\.?/gi, " Ltd "],
  [/(?<=^(?:totale?|suma) )(?=1 ?\+ ?2\b)/gi, "scope "],
  [/\bx ?(?=[12][\d .]{5,9}(?:de |d')?(?:ore|horas|heures)\b)/gi, "per "],
  // Remove "(N)" after a year, and read "N-1" as the previous year. Financial reports call the current year N.
  [/(?<=\d{4} ?)\(n(?: ?- ?[12])?\)/gi, " "],
  [/\bn ?- ?[12]\b/gi, " previous year "],
  // Read "S1" before a year as the first half-year, not as Scope 1.
  [/^S([12])(?=[ /-]?20\d\d$)/, "H$1"],
];
