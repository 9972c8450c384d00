import { CURRENCY_CODES } from "../../../core/metrics/unit-choices.ts";

export interface StatedUnit {
  /** The units that a known number may have in order to match. "tonnes" fits both "t" and "tCO2e". */
  fits: string[];
  factor: number;
  /** If set, only metrics whose id starts with this can match. "injuries" can match only "safety." metrics. */
  metric?: string;
}

const CO2 = "[ -]?(?:of )?CO[2₂](?:[ -]?(?:equivalents?|eq?))?";
const TONNES = "(?:metric )?ton(?:ne)?s?";
const COUNTED = "(?:(?:new|recordable|reported|work-related|workplace|lost-time|full-time) ){0,2}";

const unit = (pattern: string, fits: string[], factor = 1, metric?: string): [RegExp, StatedUnit] => [
  new RegExp(`^(?:${pattern})(?![\\p{L}\\d])`, "u"),
  { fits, factor, metric },
];

const MASSES: [string, number][] = [
  [`${TONNES}|t|MT|mt`, 1],
  ["kilograms?|kg", 1e-3],
  ["kiloton(?:ne)?s?|kt", 1e3],
  ["megaton(?:ne)?s?|Mt", 1e6],
];

/** Each way to write a currency, with the ISO codes that it can mean. */
const CURRENCIES: [string, string[]][] = [
  ["euros?|€", ["EUR"]],
  ["dollars?|[$]", ["USD", "AUD", "CAD", "NZD", "SGD", "HKD", "TWD"]],
  ["£", ["GBP"]],
  ...CURRENCY_CODES.map((code): [string, string[]] => [code, [code]]),
];

/** The first match wins. The patterns are case-sensitive, because "Mt" is a million times "mt". */
const UNITS = [
  unit("percentage[ -]points?|pp|%-points?", ["points"]),
  unit("points?|pts", ["points", "score"]),
  [/^(?:[%％]|(?:per ?cent|pct|Prozent|pour cent|por ciento)\b)/, { fits: ["%"], factor: 1 }],
  ...MASSES.map(([pattern, factor]) => unit(`(?:${pattern})${CO2}`, ["tCO2e"], factor)),
  ...MASSES.map(([pattern, factor]) => unit(pattern, ["t", "tCO2e"], factor)),
  unit("kWh|kilowatt[ -]hours?", ["MWh"], 1e-3),
  unit("MWh|megawatt[ -]hours?", ["MWh"]),
  unit("GWh|gigawatt[ -]hours?", ["MWh"], 1e3),
  unit("TWh", ["MWh"], 1e6),
  unit("MJ", ["MWh"], 1 / 3600),
  unit("GJ|gigajoules?", ["MWh"], 1 / 3.6),
  unit("TJ|terajoules?", ["MWh"], 1e3 / 3.6),
  unit("PJ", ["MWh"], 1e6 / 3.6),
  unit("m[3³]|cubic met(?:re|er)s?", ["m3"]),
  unit("megalit(?:re|er)s?|ML", ["m3"], 1e3),
  unit("lit(?:re|er)s?", ["m3"], 1e-3),
  unit("(?:training )?hours?|h", ["h"]),
  unit("times|fold|[x×]", ["times"]),
  unit("years?", ["years"]),
  unit("months?", ["months"]),
  unit(`${COUNTED}(?:fatalit(?:y|ies)|deaths?)`, ["count"], 1, "safety.fatalities"),
  unit(`${COUNTED}(?:injur(?:y|ies)|accidents?)`, ["count", "per million h"], 1, "safety."),
  unit(`${COUNTED}hires?`, ["count"], 1, "employees.hires"),
  unit(`${COUNTED}(?:employees?|people|workers?|staff)`, ["count"]),
  unit("(?:lost )?days?", ["days"]),
  ...CURRENCIES.map(([pattern, codes]) => unit(pattern, codes)),
  // No metric has these units, so such a number can be supported only by a raw cell or a tool's result.
  unit("sites?|plants?|facilit(?:y|ies)|suppliers?|countr(?:y|ies)", []),
] satisfies [RegExp, StatedUnit][];

export const SCORE: StatedUnit = { fits: ["score"], factor: 1 };

/** Reads a unit at the start of the text, or returns null. */
export function readUnit(text: string): { unit: StatedUnit; length: number } | null {
  for (const [pattern, stated] of UNITS) {
    const match = pattern.exec(text);
    if (match) return { unit: stated, length: match[0].length };
  }
  return null;
}

/** Reads a currency at the end of the text that comes before a number, as in "€12" or "SEK 12". */
export function currencyBefore(text: string): StatedUnit | null {
  const written = /(?:[€$£]|\b[A-Z]{3} ?)$/.exec(text)?.[0].trim() ?? "";
  const [, fits] = CURRENCIES.find(([pattern]) => new RegExp(`^(?:${pattern})$`).test(written)) ?? [];
  return fits ? { fits, factor: 1 } : null;
}

const SCALES: [RegExp, number][] = [
  [/^(?:[ -]?(?:thousand|Tsd\.?|Tausend|mille)|[kK])(?![\p{L}\d])/u, 1e3],
  [/^(?:[ -]?(?:[Mm]illion(?:s|en|es)?|millones|Mio\.?|mn|M)|m)(?![\p{L}\d³])/u, 1e6],
  [/^(?:[ -]?(?:[Bb]illions?|Milliarden?|milliards?|Mrd\.?|bn)|B)(?![\p{L}\d])/u, 1e9],
  [/^[ -]?trillions?\b/, 1e12],
  [/^万/, 1e4],
  [/^[亿億]/, 1e8],
];

/** Reads a scale word, such as "million", at the start of the text. The scale is 1 if there is none. */
export function readScale(text: string): { scale: number; length: number } {
  for (const [pattern, scale] of SCALES) {
    const match = pattern.exec(text);
    if (match) return { scale, length: match[0].length };
  }
  return { scale: 1, length: 0 };
}
