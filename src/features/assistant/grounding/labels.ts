import { STANDARDS } from "../../../core/assessment/scoring/gri.ts";

const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?";
const NO_FIGURE = String.raw`(?![.,]?\d| ?%| (?:t|tonnes|million|thousand|percent)\b| tCO)`;
const AND = "(?:,? (?:and|or|to|und|et|y) |, | ?[&+/–-] ?)";

const DISCLOSURES = STANDARDS.flatMap(({ disclosures }) => disclosures);
const CODES = ["2-7", ...DISCLOSURES.flatMap(({ code, successor }) => (successor ? [code, successor] : [code]))];
const STANDARD = `(?:${[...new Set(CODES.map((code) => code.split("-")[0]))].join("|")})(?!-\\d)${NO_FIGURE}`;
const DISCLOSURE = `(?:${CODES.map((code) => code.replace("-", "[-‑–]")).join("|")})${NO_FIGURE}`;
const GRI_CODE = `(?:${DISCLOSURE}|${STANDARD})`;

export const SCOPES = new RegExp(
  String.raw`\b(?:scopes?|alcances?|escopos?)[ \u00a0-]?[123]${NO_FIGURE}(?:${AND}[123]${NO_FIGURE})*`,
  "gi",
);

/**
 * Patterns for digits that are part of a name and not a quantity, such as "Scope 1" or "ISO 14001". Only real GRI codes
 * match, so an invented code is still flagged.
 */
const LABELS = [
  SCOPES,
  new RegExp(String.raw`\bGRI(?: [Ss]tandards?)?[ \u00a0]${GRI_CODE}(?:(?: \([^()\d]*\))?${AND}${GRI_CODE})*`, "g"),
  new RegExp(String.raw`(?<![\d.,])${DISCLOSURE}`, "g"),
  /\bISO[ \u00a0]\d{4,5}(?:-\d)?(?::20\d\d)?\b/g,
  new RegExp(String.raw`\b(?:category|SDG|top|step) 1?\d${NO_FIGURE}`, "gi"),
  /\b(?:1\.5|2) ?°C|\bCOVID-19\b|\b\d{1,2}(?:st|nd|rd|th)\b/gi,
  /\bper (?:200,000|1,000,000|(?:1 |one )?million) (?:hours|h)\b/g,
  /^[ \t>#*]*\d{1,2}[.)](?= )/g,
  // Matches all of a date or of a span such as 2023/24 except its year, so that the year is still checked.
  /(?<=\b(?:19|20)\d\d)(?:[-/–]\d\d?){1,2}\b(?![.,]\d| ?%)|\b\d\d?[./]\d\d?[./](?=(?:19|20)\d\d\b)/g,
  new RegExp(String.raw`\b[0-3]?\d (?=${MONTH}\b)|(?<=\b${MONTH} )[0-3]?\d(?=,? (?:19|20)\d\d\b)`, "g"),
];

/** Replaces each label with □ characters. The length stays the same, so positions in the text remain valid. */
export function withoutLabels(text: string): string {
  return LABELS.reduce((rest, label) => rest.replace(label, (found) => "□".repeat(found.length)), text);
}
