import { fold, isUnspaced } from "./fold.ts";
import { type Lexicon, lexiconOf, type Term } from "./lexicon.ts";
import type { LanguagePack } from "./pack.ts";
import { ENGLISH } from "./packs/english/english.ts";
import { PACKS } from "./packs/index.ts";

export interface Detection {
  /** Null when the texts have no words that belong to any one language. */
  lexicon: Lexicon | null;
  /** How many letters the words have, and how many of those are in words that the lexicon knows. */
  letters: number;
  knownLetters: number;
}

const MOST_TEXTS = 80;
/** When English knows this share of the letters, the other languages are not tried. */
const PLAINLY_ENGLISH = 0.7;
/** Another language is chosen when its words make up this share of those that only it or only English knows. */
const LEAST_SHARE = 0.25;

/** A Chinese character or a Korean syllable says about as much as three letters. */
const sizeOf = ({ text }: Term): number =>
  isUnspaced(text) ? 3 * text.length : /^\p{L}{3}/u.test(text) ? text.length : 0;

function countLetters(lexicon: Lexicon, texts: string[]): Record<"own" | "english" | "unknown", number> {
  const letters = { own: 0, english: 0, unknown: 0, shared: 0 };
  for (const text of texts) {
    for (const term of lexicon.termsOf(text))
      letters[term.tags.includes("place") ? "shared" : (term.source ?? "unknown")] += sizeOf(term);
    // A word that a rewrite or a month's name accounts for belongs to the language too.
    if (lexicon.pack !== ENGLISH && lexicon.rewrite(text) !== text) letters.own += 5;
  }
  return letters;
}

function packsFor(text: string): LanguagePack[] {
  const scripts: LanguagePack["script"][] = /\p{Script=Hangul}/u.test(text)
    ? ["hangul"]
    : /[ぁ-ゖァ-ヺ]/.test(text)
      ? ["japanese"]
      : /\p{Script=Han}/u.test(text)
        ? ["han", "japanese"]
        : [];
  return PACKS.filter((pack) => pack !== ENGLISH && (pack.script === "latin" || scripts.includes(pack.script)));
}

/** Finds the language of a table's texts, by which pack knows the most of their words. */
export function detectLanguage(all: string[]): Detection {
  const step = Math.ceil(all.length / MOST_TEXTS);
  const texts = all.filter((_, i) => i % step === 0).map((text) => fold(text.slice(0, 120)));
  const inEnglish = countLetters(lexiconOf(ENGLISH), texts);
  const letters = inEnglish.english + inEnglish.unknown;
  let best = { lexicon: inEnglish.english > 0 ? lexiconOf(ENGLISH) : null, knownLetters: inEnglish.english };
  if (inEnglish.unknown === 0 || (letters > 200 && inEnglish.english >= PLAINLY_ENGLISH * letters))
    return { ...best, letters };

  let bestGain = 0;
  for (const lexicon of packsFor(texts.join("")).map(lexiconOf)) {
    const { own, english } = countLetters(lexicon, texts);
    const gain = own + english - inEnglish.english;
    const score = gain + own / 4;
    if (gain <= 0 || gain < LEAST_SHARE * (gain + english) || score <= bestGain) continue;
    [bestGain, best] = [score, { lexicon, knownLetters: own + english }];
  }
  return { ...best, letters };
}
