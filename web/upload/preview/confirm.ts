import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import { type FigurePick, type LineAnswer, withoutPick } from "../../report/file/answers.ts";

/** The server accepts at most this many lines in one answer, so a larger selection is split. */
const LINES_PER_ANSWER = 500;

export function withAnswer(confirmations: Confirmations, answer: LineAnswer): Confirmations {
  const parts = Array.from({ length: Math.ceil(answer.lines.length / LINES_PER_ANSWER) }, (_, part) => ({
    ...answer,
    lines: answer.lines.slice(part * LINES_PER_ANSWER, (part + 1) * LINES_PER_ANSWER),
  }));
  return { ...confirmations, answers: [...(confirmations.answers ?? []), ...parts] };
}

/** A metric has one pick for each year, so a new pick replaces the old one. */
export function withPick(confirmations: Confirmations, pick: FigurePick): Confirmations {
  return { ...confirmations, picks: [...(withoutPick(confirmations, pick).picks ?? []), pick] };
}

/** Sets the supplier's explanation of a finding. Empty text removes it. */
export function withExplanation(confirmations: Confirmations, finding: string, text: string): Confirmations {
  const others = (confirmations.explanations ?? []).filter((explanation) => explanation.finding !== finding);
  return { ...confirmations, explanations: text ? [...others, { finding, text }] : others };
}

/** The attributes of a year input, with which the browser validates it. */
export const YEAR_INPUT = {
  inputMode: "numeric",
  pattern: "(19|20)[0-9]{2}",
  maxLength: 4,
  title: "A year has four digits, such as 2025.",
  autoComplete: "off",
} as const;
