import { ENGLISH } from "../vocabulary/english.ts";
import { ENGLISH_FRAMING } from "../vocabulary/english-framing.ts";
import { ENGLISH_REPORTS } from "../vocabulary/english-reports.ts";
import { FRENCH } from "../vocabulary/french.ts";
import { GERMAN } from "../vocabulary/german.ts";
import { ITALIAN } from "../vocabulary/italian.ts";
import { PLACES } from "../vocabulary/places.ts";
import { PORTUGUESE } from "../vocabulary/portuguese.ts";
import { SPANISH } from "../vocabulary/spanish.ts";
import type { Tag, Vocabulary } from "../vocabulary/tags.ts";
import { CASED_UNITS, SCALES, UNITS, type UnitDefinition } from "../vocabulary/units.ts";

/** What a word or phrase means. A term with no tags, unit or scale is a word that the vocabulary lacks. */
export interface Term {
  text: string;
  tags: readonly Tag[];
  unit?: UnitDefinition;
  scale?: number;
  /** 1 for a term that is only English, -1 for one that is not English. */
  english: number;
}

type Entry = Omit<Term, "text">;

const LONGEST_PHRASE = 7;
const TOKEN =
  /\b(?:co2e?|scope[123]|[a-z]{0,3}m[23]|ft[23]|ch4|n2o|[ns]o2|sf6|nf3|pm10)\b|\p{L}+|\d+|[%/+&#$€£¥():;,|]/giu;

/** Removes accents, and writes each letter one way. Case is kept, since units depend on it. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u00ad\u200b-\u200f\ufeff]/g, "")
    .replace(/ß/g, "ss")
    .replace(/[’ʼ`]/g, "'")
    .replace(/[‐‑−–—]/g, "-");
}

function tokensOf(text: string): string[] {
  return text.replace(/\b(?:[ld]|dell|all|nell|sull)'(?=\p{L})|'s\b|\(s\)/giu, " ").match(TOKEN) ?? [];
}

/** Cuts the endings of number, gender and case, which is all that these languages' labels need. */
function stem(word: string): string {
  return word.length < 5 ? word : word.replace(/(?<=.{4})(?:(?:en)?(?:e[snrm]?|s)|[ao]s|[aoi])$/, "");
}

const exact = new Map<string, Entry>();
const stemmed = new Map<string, Entry>();
const cased = new Map<string, Entry>();
const beginnings = new Set<string>();

function define(phrases: string, entry: Entry): void {
  for (const phrase of phrases.split(",")) {
    const words = tokensOf(fold(phrase).toLowerCase());
    const [key, stems] = [words.join(" "), words.map(stem)];
    const earlier = exact.get(key);
    exact.set(key, earlier ? { ...earlier, english: earlier.english === entry.english ? entry.english : 0 } : entry);
    if (!entry.unit && !entry.scale && !stemmed.has(stems.join(" "))) stemmed.set(stems.join(" "), entry);
    for (let length = 1; length < stems.length; length++) beginnings.add(stems.slice(0, length).join(" "));
  }
}

/** Built on first use, so that a Worker that reads no file does not pay for it. Earlier entries win. */
function build(): void {
  for (const [dimension, factor, spellings] of CASED_UNITS) {
    for (const spelling of spellings.split(", "))
      cased.set(spelling, { tags: [], unit: { dimension, factor }, english: 0 });
  }
  for (const [dimension, factor, spellings, trait] of UNITS) {
    define(spellings, { tags: [], unit: { dimension, factor, trait }, english: 0 });
  }
  for (const [scale, spellings] of SCALES) define(spellings, { tags: [], scale, english: 0 });
  for (const tag of ["co2", "co2e", "scope1", "scope2", "scope3"] as const) define(tag, { tags: [tag], english: 0 });
  const english = [...ENGLISH, ...ENGLISH_FRAMING, ...ENGLISH_REPORTS];
  const languages: Vocabulary[] = [english, GERMAN, FRENCH, SPANISH, ITALIAN, PORTUGUESE];
  for (const language of languages) {
    for (const [tags, phrases] of language)
      define(phrases, { tags: [tags].flat(), english: language === english ? 1 : -1 });
  }
  define(PLACES, { tags: ["place"], english: 0 });
}

function lookUp(word: string): Entry | undefined {
  return exact.get(word) ?? stemmed.get(stem(word));
}

/** Splits "gesamtenergieverbrauch" into known words, allowing for the linking letters of German. */
function splitCompound(word: string, depth = 0): string[] | null {
  if (lookUp(word) && (depth === 0 || word.length >= 3)) return [word];
  for (let cut = word.length - 3; cut >= 3 && depth < 3 && word.length <= 48; cut--) {
    const head = word.slice(0, cut);
    const entry = lookUp(head);
    const rest = entry && !entry.scale && !entry.tags.includes("filler") && splitCompound(word.slice(cut), depth + 1);
    if (rest) return [head, ...rest];
  }
  return null;
}

function wordsOf(token: string): string[] {
  const word = token.toLowerCase();
  if (word.length < 7 || lookUp(word)) return [token];
  return (
    splitCompound(word) ??
    (/[aou]e/.test(word) ? splitCompound(word.replace(/(?<=[ao])e|(?<=[^qe]u)e(?!rb)/g, "")) : null) ?? [token]
  );
}

/** Reads folded text as terms, always taking the longest phrase that the vocabulary has. */
export function termsOf(text: string): Term[] {
  if (exact.size === 0) build();
  const tokens = tokensOf(text).flatMap(wordsOf);
  const words = tokens.map((token) => (token === "&" ? "and" : token.toLowerCase()));
  const terms: Term[] = [];
  for (let at = 0; at < tokens.length; ) {
    let entry = cased.get(tokens[at] ?? "");
    let length = 1;
    let [key, stems] = ["", ""];
    for (let end = at; !cased.has(tokens[at] ?? "") && end < words.length && end < at + LONGEST_PHRASE; end++) {
      key += `${key && " "}${words[end]}`;
      stems += `${stems && " "}${stem(words[end] ?? "")}`;
      const found = exact.get(key) ?? stemmed.get(stems);
      if (found) [entry, length] = [found, end - at + 1];
      if (!beginnings.has(stems)) break;
    }
    terms.push({ tags: [], english: 0, ...entry, text: tokens.slice(at, at + length).join(" ") });
    at += length;
  }
  return terms;
}
