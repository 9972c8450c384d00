import { formatExact, formatQuantity } from "../../../src/core/metrics/format.ts";
import type { Fact } from "../../../src/core/reading/model/types.ts";

/** Rounds to ten significant digits, which hides the floating-point errors from a factor such as 1/3.6. */
export function formatConverted(value: number): string {
  return formatExact(Number.isInteger(value) ? value : Number(value.toPrecision(10)));
}

/** Shows how the figure in the file was converted, such as "7,200 GJ ÷ 3.6 = 2,000 MWh". */
export function describeConversion(fact: Pick<Fact, "value" | "unit" | "conversion">): string {
  if (!fact.conversion) return fact.unit === null ? "None: with no unit, the value is as typed" : "None needed";
  const { from, factor } = fact.conversion;
  const [times, over] = [formatConverted(factor), formatConverted(1 / factor)];
  const step = factor < 1 && over.length <= times.length ? `÷ ${over}` : `× ${times}`;
  return `${formatConverted(fact.value / factor)} ${from} ${step} = ${formatQuantity(fact, formatConverted)}`;
}
