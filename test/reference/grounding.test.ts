import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyzeFile } from "../../src/core/assessment/analyze.ts";
import { canCompare, cellsOf, Figures } from "../../src/core/assessment/figures/figures.ts";
import { describeStep } from "../../src/core/assessment/figures/trends.ts";
import { formatQuantity, formatShare, metricName } from "../../src/core/metrics/format.ts";
import { asQuestion, chatRequest } from "../../src/features/assistant/chat/request.ts";
import { supportedSentences } from "../../src/features/assistant/grounding/check.ts";
import { groundingFor } from "../../src/features/assistant/grounding/from-report.ts";

const TABLES = "../shared/tables";

/** Builds true sentences about each figure of a table, and false ones in which one detail is changed. */
function sentencesOn(figures: Figures) {
  const sound: string[] = [];
  const wrong: string[] = [];
  for (const fact of figures.facts) {
    const say = (value: number) =>
      `In ${fact.period}, ${metricName(fact.metric)} came to ${formatQuantity({ ...fact, value })}`;
    sound.push(`${say(fact.value)} [${cellsOf([fact])[0]}].`);
    for (const factor of [1.07, 0.8, 1000])
      if (say(fact.value * factor) !== say(fact.value)) wrong.push(`${say(fact.value * factor)}.`);

    const before = figures
      .series(fact.metric)
      .findLast((other) => other.period < fact.period && canCompare(other, fact));
    if (!before) continue;
    sound.push(`${describeStep(before, fact)}.`);
    if (before.value <= 0 || before.value === fact.value) continue;
    const change = fact.value / before.value - 1;
    const moved = (by: number) =>
      `The figure for ${metricName(fact.metric)} ${by > 0 ? "rose" : "fell"} ${formatShare(by)} in ${fact.period}.`;
    sound.push(moved(change));
    wrong.push(moved(-change), moved(change * 1.3 + Math.sign(change) * 0.01));
    if (say(before.value) !== say(fact.value)) wrong.push(`${say(before.value)}.`);
  }
  return { sound, wrong };
}

test("on real tables, true sentences pass, altered ones are caught, and the prompt stays small", () => {
  const counts = { sound: 0, wrong: 0, largestPrompt: 0 };
  const dropped: string[] = [];
  const missed: string[] = [];
  for (const name of readdirSync(TABLES, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  )) {
    const file = readdirSync(`${TABLES}/${name}`).find((each) => each.startsWith("table."));
    const analysis = analyzeFile(readFileSync(`${TABLES}/${name}/${file}`));
    const grounding = groundingFor(analysis);
    const { sound, wrong } = sentencesOn(new Figures(analysis.facts));
    const passes = (sentence: string) => supportedSentences(sentence, grounding).length > 0;
    dropped.push(...sound.filter((sentence) => !passes(sentence)).map((sentence) => `${name}: ${sentence}`));
    missed.push(...wrong.filter(passes).map((sentence) => `${name}: ${sentence}`));
    counts.sound += sound.length;
    counts.wrong += wrong.length;
    counts.largestPrompt = Math.max(
      counts.largestPrompt,
      JSON.stringify(chatRequest(analysis, [asQuestion("?")], true)).length,
    );
  }
  console.log({ ...counts, dropped: dropped.length, missed: missed.length });
  expect(counts.sound).toBeGreaterThan(300);
  expect(dropped).toEqual([]);
  expect(missed.length / counts.wrong, missed.join("\n")).toBeLessThan(0.01);
  expect(counts.largestPrompt).toBeLessThan(50_000);
});
