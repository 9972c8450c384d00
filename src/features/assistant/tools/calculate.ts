import { z } from "zod";
import { roundForPrompt } from "../context/report-context.ts";
import type { KnownNumber } from "../grounding/known.ts";
import { defineTool, type Tool, toolError } from "./tool.ts";

interface Operation {
  /** The operation takes exactly two operands. */
  pair?: true;
  /** The operands may have different units. */
  mixes?: true;
  apply(values: number[]): number;
  unit(shared: string | null): string | null;
  change?: true;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const same = (unit: string | null): string | null => unit;

// The model may not use constants or write its own expressions. With a constant such as 1, it could compute any number
// and so get an invented figure past our check.
const OPERATIONS = {
  sum: { apply: sum, unit: same },
  mean: { apply: (values) => sum(values) / values.length, unit: same },
  difference: {
    pair: true,
    change: true,
    apply: ([a = 0, b = 0]) => b - a,
    unit: (unit) => (unit === "%" ? "points" : unit),
  },
  percent_change: {
    pair: true,
    change: true,
    apply: ([a = 0, b = 0]) => (100 * (b - a)) / Math.abs(a),
    unit: () => "%",
  },
  percent_of: { pair: true, apply: ([a = 0, b = 0]) => (100 * a) / b, unit: () => "%" },
  ratio: { pair: true, mixes: true, apply: ([a = 0, b = 0]) => a / b, unit: () => null },
  product: { pair: true, mixes: true, apply: ([a = 0, b = 0]) => a * b, unit: () => null },
} satisfies Record<string, Operation>;

const NOT_MEASURED = ["tally", "limit", "years", "months", "times", "typed", "coverage"];

/** The known numbers that equal the operand, exactly or as rounded in the prompt. Amounts come before changes. */
function candidates(operand: number, numbers: readonly KnownNumber[]): KnownNumber[] {
  const isClose = ({ value }: KnownNumber): boolean =>
    value === operand || roundForPrompt(value) === operand || Math.abs(value - operand) <= Math.abs(value) * 1e-9;
  return numbers
    .filter((known) => !NOT_MEASURED.includes(known.unit ?? "") && isClose(known))
    .sort((a, b) => Number(a.change ?? false) - Number(b.change ?? false));
}

/** Picks one known number for each operand so that all have the same unit. A number of unknown unit fits any. */
function inOneUnit(choices: KnownNumber[][]): { unit: string | null; figures: KnownNumber[] } | undefined {
  for (const unit of new Set(choices.flat().map((known) => known.unit))) {
    const figures = choices.flatMap(
      (each) => each.find((known) => known.unit === unit) ?? each.find((known) => known.unit === null) ?? [],
    );
    if (figures.length === choices.length) return { unit, figures };
  }
  return undefined;
}

export const calculate: Tool = defineTool({
  name: "calculate",
  description: `Does one step of arithmetic on figures from the digest or from tools, and takes no other number. \
With operands [a, b]: difference is b − a, percent_change goes from a to b, percent_of is a as a percentage of b, and \
ratio is a ÷ b. A result can be the operand of a later call.`,
  parameters: z.object({
    operation: z.enum(Object.keys(OPERATIONS) as (keyof typeof OPERATIONS)[]),
    operands: z.array(z.number()).min(2).max(24).describe("Exactly as you were given them."),
  }),
  run({ operation: name, operands }, { grounding }) {
    const operation: Operation = OPERATIONS[name];
    if (operation.pair && operands.length !== 2) return toolError(`${name} takes two operands.`);
    const choices = operands.map((operand) => candidates(operand, grounding.numbers));
    const invented = operands.filter((_operand, index) => choices[index]?.length === 0);
    if (invented.length > 0) return toolError(`Not a figure of this report: ${invented.join(", ")}.`);

    const chosen = operation.mixes
      ? { unit: null, figures: choices.flatMap((each) => each.slice(0, 1)) }
      : inOneUnit(choices);
    if (!chosen) return toolError("These figures have different units.");
    const onlyOf = (metric: string): boolean => choices.some((each) => each.every((known) => known.metric === metric));
    if (name === "sum" && onlyOf("ghg.scope2.location") && onlyOf("ghg.scope2.market")) {
      return toolError("Location-based and market-based Scope 2 count the same emissions, and are never added.");
    }
    const value = operation.apply(chosen.figures.map((known) => known.value));
    if (!Number.isFinite(value)) return toolError("That divides by zero.");
    const unit = operation.unit(chosen.unit);
    // Allow both signs, because the same difference can be described as "higher" or as "lower".
    const values = name === "difference" ? [value, -value] : [value];
    return {
      response: { result: roundForPrompt(value), unit },
      found: { numbers: values.map((each) => ({ value: each, unit, change: operation.change })) },
    };
  },
});
