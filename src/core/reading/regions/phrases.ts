import { asUnit, blankPhrase, type Phrase, parsePhrase } from "../labels/phrase.ts";
import { NAME_ENDING } from "../languages/legal-forms.ts";
import type { Lexicon } from "../languages/lexicon.ts";

const MOST_CACHED = 4_000;
const COUNT_WORDS = /^\s*(n[oº°]?\.?|incidents|events|individuals|pure|each|integer|units?|cases|qty)\s*$/i;
const NAME = /(?<![\p{L}\d])\p{Lu}[\p{L}]{2,}/gu;
/** "Acme Engineering ESG databook". */
const REPORT_TITLE =
  /^\s*(\p{Lu}\p{L}+)(?: \p{Lu}\p{L}+){0,2}(?: FY ?\d+| 20\d\d)? (?:ESG|CSR|[Ss]ustainability) (?:[Dd]ata|[Rr]eport|[Ff]act|[Pp]erformance)/u;
/** A capitalised word with a possessive, or with the word after it, which may show it to be a name. */
const ORGANISATION = /(\p{Lu}\p{L}+)(?:['’]s\b|(?= (\p{Lu}\p{L}*|plc)\b))/gu;

/**
 * Finds the name of the organisation whose file this is, so that "Acme workforce" is not taken for a part of the
 * workforce. It is the unknown capitalised word that most texts use, and that is no row's or column's whole label,
 * as the name of a site would be.
 */
export class OwnName {
  private readonly counts = new Map<string, number>();
  private readonly labels = new Set<string>();
  name: string | null = null;

  learn(texts: string[], lexicon: Lexicon): void {
    const count = (word: string, weight: number): void => {
      if (this.counts.size < 5_000 || this.counts.has(word))
        this.counts.set(word, (this.counts.get(word) ?? 0) + weight);
    };
    for (const text of texts) {
      const start = text.slice(0, 400);
      if (/^\s*\p{L}+[\s\d()*,]*$/u.test(start)) this.labels.add(start.replace(/\P{L}/gu, "").toLowerCase());
      else for (const word of new Set(start.match(NAME))) count(word.toLowerCase(), 1);
      for (const [, word = "", next] of start.matchAll(ORGANISATION))
        if (next === undefined || NAME_ENDING.test(next)) count(word.toLowerCase(), 2);
      const [, publisher] = REPORT_TITLE.exec(start) ?? [];
      if (publisher) count(publisher.toLowerCase(), 2);
    }
    const isCommonWord = (word: string): boolean => texts.some((text) => text.includes(word));
    const [name] =
      [...this.counts]
        .filter(([word, uses]) => uses >= 3 && !this.labels.has(word))
        .sort((a, b) => b[1] - a[1])
        .find(
          ([word]) =>
            lexicon.termsOf(word).every(({ source }) => !source) && (word === this.name || !isCommonWord(word)),
        ) ?? [];
    this.name = name ?? null;
  }
}

/** Parses the texts of a file in one language, each only once. */
export class Phrases {
  readonly lexicon: Lexicon;
  /** How many texts have been parsed. Each table's budget is counted from this. */
  parsed = 0;
  /** Past this many, texts are no longer parsed and come back as unknown. */
  limit = Infinity;
  private readonly cache = new Map<string, Phrase>();
  private readonly names = new Set<string>();
  private readonly ownName: OwnName;

  constructor(lexicon: Lexicon, ownName: OwnName) {
    [this.lexicon, this.ownName] = [lexicon, ownName];
  }

  readonly parse = (text: string): Phrase => {
    const known = this.cache.get(text);
    if (known) return known;
    if (this.parsed >= this.limit) return { ...blankPhrase(text.slice(0, 80)), unknown: ["…"] };
    this.parsed++;
    if (this.cache.size >= MOST_CACHED) this.cache.clear();
    const phrase = this.withoutOwnName(parsePhrase(text, this.lexicon));
    this.cache.set(text, phrase);
    return phrase;
  };

  readonly parseUnit = (text: string): Phrase => asUnit(this.parse(COUNT_WORDS.test(text) ? "number" : text));

  private withoutOwnName(phrase: Phrase): Phrase {
    const { name } = this.ownName;
    // In Acme's file, "Bolt Group" is a division.
    if (name && phrase.names.length > 0 && !phrase.names.includes(name) && !phrase.unknown.includes(name)) {
      phrase.tags.delete("group");
      return { ...phrase, unknown: [...phrase.unknown, ...phrase.names] };
    }
    // Once "Acme Tools Group" has been seen, "Acme Tools" narrows no label.
    for (const word of phrase.names) if (this.names.size < 20) this.names.add(word);
    const unknown = phrase.unknown.filter((word) => word !== name && !this.names.has(word));
    const isOnlyName = unknown.length < phrase.unknown.length && unknown.length === 0 && phrase.tags.size === 0;
    return { ...phrase, unknown, tags: isOnlyName ? new Set(["group"]) : phrase.tags };
  }
}
