import type { MetricId } from "../../metrics/catalogue.ts";
import type { Confirmations } from "../confirmations.ts";
import type { Phrase } from "../labels/phrase.ts";

export interface Answer {
  metric?: MetricId;
  unit?: Phrase;
  period?: string;
  ignore?: boolean;
}

/** In a ledger a row's id stands for every row of its kind, so a single figure is ignored by naming its cell. */
export function ignoredCells({ answers = [] }: Confirmations): Set<string> {
  const ignored = new Set<string>();
  for (const { lines, ignore } of answers) {
    for (const id of ignore === undefined ? [] : lines.filter((line) => /(^|!)[A-Z]+\d+$/.test(line))) {
      if (ignore) ignored.add(id);
      else ignored.delete(id);
    }
  }
  return ignored;
}

/** Gives what a person said about some lines. Later answers override earlier ones, and later lines earlier lines. */
export function answerBook(
  confirmations: Confirmations,
  parseUnit: (text: string) => Phrase,
): (lines: string[]) => Answer {
  const byLine = new Map<string, Answer>();
  for (const { lines, unit, ...rest } of confirmations.answers ?? []) {
    const given = Object.entries({ ...rest, unit: unit ? parseUnit(unit) : undefined }).filter(
      ([, value]) => value !== undefined,
    );
    for (const line of lines) byLine.set(line, { ...byLine.get(line), ...Object.fromEntries(given) });
  }
  return (lines) => {
    const answers = lines.map((line) => byLine.get(line));
    return { ...Object.assign({}, ...answers), ignore: answers.some((answer) => answer?.ignore) };
  };
}
