import { type Citation, findCitations } from "./citations.ts";
import type { Grounding } from "./known.ts";
import { normalise, splitSentences } from "./sentences.ts";
import { type ClaimCheck, checkClaims } from "./support.ts";

/** A stretch of a sentence: plain text, a cell that may be opened, or something that the report does not support. */
export interface Span {
  kind: "text" | "cell" | "unsupported";
  text: string;
}

/** Only a model caught in a loop writes more, and each number is judged against its whole sentence. */
const MAX_SENTENCE_LENGTH = 2000;

/** Leaves the words of a link, and nothing of an image or a tag. */
function withoutLinks(sentence: string): string {
  return sentence
    .replace(/!\[[^[\]]*\]\([^()]*\)/g, "")
    .replace(/\[([^[\]]*)\]\((?=[a-z]+:|[/#])(?:[^()]|\([^()]*\))*\)/gi, (_link, words: string) =>
      /^(?:.+!)?[A-Z]{1,3}\d+(?::[A-Z]{1,3}\d+)?$/.test(words) ? `[${words}]` : words,
    )
    .replace(/<\/?[a-z][^<>]*>/gi, "");
}

/** A cell cited right after a figure is wrong if it is known to hold some other figure than the sentence's. */
function isMiscited(
  cell: string,
  { start }: Citation,
  blanked: string,
  checks: ClaimCheck[],
  grounding: Grounding,
): boolean {
  const previous = checks.findLast(({ claim }) => claim.end <= start && claim.role !== "year");
  if (!previous || !/^[\s*□(]*(?:(?:in|for) \d{4})?[\s*□(]*$/.test(blanked.slice(previous.claim.end, start)))
    return false;
  if (previous.matches.length === 0 || previous.matches.some(({ cells }) => !cells)) return false;
  const holds = ({ cells }: { cells?: string[] }): boolean => cells?.includes(cell) ?? false;
  return grounding.numbers.some(holds) && !checks.some(({ matches }) => matches.some(holds));
}

/** Cuts one sentence of the model's into spans. */
export function checkSentence(written: string, grounding: Grounding): Span[] {
  const bounded = written.length > MAX_SENTENCE_LENGTH ? `${written.slice(0, MAX_SENTENCE_LENGTH)}…\n` : written;
  const sentence = normalise(withoutLinks(normalise(bounded)));
  const citations = findCitations(sentence, grounding.sheets);
  const blanked = citations.reduce(
    (text, { start, end }) => text.slice(0, start) + "□".repeat(end - start) + text.slice(end),
    sentence,
  );
  const checks = checkClaims(blanked, grounding);
  const marks = [
    ...checks.flatMap(({ claim: { start, end }, supported }) =>
      supported ? [] : [{ start, end, spans: [{ kind: "unsupported", text: sentence.slice(start, end) } as Span] }],
    ),
    ...citations.map((citation) => ({
      ...citation,
      spans: citation.cells.flatMap(({ written, found }, index): Span[] => [
        { kind: "text", text: index > 0 ? " " : "" },
        found && !isMiscited(found, citation, blanked, checks, grounding)
          ? { kind: "cell", text: found }
          : { kind: "unsupported", text: written },
      ]),
    })),
  ].sort((a, b) => a.start - b.start);

  const spans: Span[] = [];
  let reached = 0;
  for (const mark of marks) {
    if (mark.start < reached) continue;
    spans.push({ kind: "text", text: sentence.slice(reached, mark.start) }, ...mark.spans);
    reached = mark.end;
  }
  return [...spans, { kind: "text" as const, text: sentence.slice(reached) }].filter(({ text }) => text !== "");
}

/** The sentences of a plain text that state nothing unsupported. */
export function supportedSentences(text: string, grounding: Grounding): string[] {
  return splitSentences(text).flatMap((sentence) => {
    const spans = checkSentence(sentence, grounding);
    if (spans.some(({ kind }) => kind === "unsupported")) return [];
    const plain = spans.map((span) => span.text).join("");
    return plain.replaceAll("**", "").trim() || [];
  });
}
