/** A number as written in a sentence, without any scale word or unit that follows it. */
export interface Numeral {
  start: number;
  end: number;
  value: number;
  /** The place value of the last digit: 0.01 for 1.25. */
  step: number;
  form: "digits" | "words" | "multiple";
}

const GAP = String.raw`[ \u00a0\u202f\u2009'’]`;
const SPELLINGS = [
  String.raw`(?<point>\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d{1,2}(?:,\d\d)+,\d{3})`,
  String.raw`(?<comma>\d{1,3}(?:\.\d{3}){2,}(?:,\d+)?|\d{1,3}\.\d{3},\d+|\d{1,3}(?:${GAP}\d{3})+,\d+|\d+,\d\d?(?!,\d))`,
  String.raw`\d{1,3}(?:${GAP}\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?(?:[eE][-+]?\d{1,2})?|(?<![\p{L}.])\.\d+`,
];
/** Skips digits after a Latin letter, as in CO2, PM2.5 or Q3, except after a currency code or "FY". */
const DIGITS = new RegExp(
  String.raw`(?:(?<![A-Za-z\d]|[A-Za-z]\d+\.)|(?<=\b(?:USD|EUR|GBP|FY(?=\d{4}))))(?:${SPELLINGS.join("|")})(?!\d)`,
  "gu",
);

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const WORD = `(?:${[...TENS, ...SMALL.toReversed()].join("|")})`;
const WORDS = new RegExp(
  String.raw`\b(?:${WORD}|a(?= hundred))(?:[ -](?:hundred(?: and(?= ${WORD}))?|${WORD}))*(?=\b|fold)`,
  "gi",
);

const MULTIPLES: Record<string, number> = { halved: 0.5, doubled: 2, tripled: 3, quadrupled: 4 };
const MULTIPLE = new RegExp(String.raw`\b(?:${Object.keys(MULTIPLES).join("|")})\b`, "gi");

function fromDigits(match: RegExpExecArray): Pick<Numeral, "value" | "step"> {
  const pointed = match.groups?.comma ? match[0].replaceAll(".", "").replace(",", ".") : match[0];
  const plain = pointed.replace(/[^\d.eE+-]/g, "");
  const [, decimals = "", exponent = "0"] = /^\d*\.?(\d*)(?:e(.+))?$/i.exec(plain) ?? [];
  return { value: Number(plain), step: 10 ** (Number(exponent) - decimals.length) };
}

function fromWords(words: string): number {
  let value = 0;
  for (const word of words.toLowerCase().split(/[ -]/)) {
    if (word === "hundred") value = (value || 1) * 100;
    else if (TENS.includes(word)) value += 20 + 10 * TENS.indexOf(word);
    else if (SMALL.includes(word)) value += SMALL.indexOf(word);
  }
  return value;
}

/**
 * Finds numbers, and prefers the English notation: "1,100" is never 1.1. A comma is a decimal mark only where English
 * could not read it, as in "1,89".
 */
export function findNumerals(text: string): Numeral[] {
  const find = (pattern: RegExp, form: Numeral["form"], read: typeof fromDigits): Numeral[] =>
    [...text.matchAll(pattern)].map((match) => ({
      start: match.index,
      end: match.index + match[0].length,
      form,
      ...read(match),
    }));
  return [
    ...find(DIGITS, "digits", fromDigits),
    ...find(WORDS, "words", ([words]) => ({ value: fromWords(words), step: 1 })),
    ...find(MULTIPLE, "multiple", ([word]) => {
      const value = MULTIPLES[word.toLowerCase()] ?? 1;
      return { value, step: value / 5 };
    }),
  ].sort((a, b) => a.start - b.start);
}
