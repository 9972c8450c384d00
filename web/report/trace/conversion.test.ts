import { expect, test } from "vitest";
import { isFlag, isMoney, METRIC_IDS, METRICS } from "../../../src/core/metrics/catalogue.ts";
import { unitChoices } from "../../../src/core/metrics/unit-choices.ts";
import { readTable } from "../../../src/core/reading/read.ts";
import { describeConversion } from "./conversion.ts";

function confirmed(metric, unit) {
  const bytes = new TextEncoder().encode("Indicator,2025\nSomething,72\n");
  return readTable(bytes, { answers: [{ lines: ["2:2"], metric, unit }] }).facts[0];
}

test.each([
  ["energy.total", "GJ", "72 GJ ÷ 3.6 = 20 MWh"],
  ["energy.total", "GWh", "72 GWh × 1,000 = 72,000 MWh"],
  ["waste.generated", "kg", "72 kg ÷ 1,000 = 0.072 t"],
  ["waste.generated", "short tons", "72 short tons × 0.90718474 = 65.31730128 t"],
  ["waste.generated", "t", "None needed"],
])("%s in %s", (metric, unit, sentence) => {
  expect(describeConversion(confirmed(metric, unit))).toBe(sentence);
});

test("every unit that the preview offers gives a fact whose arithmetic starts from the typed figure", () => {
  for (const metric of METRIC_IDS.filter((each) => !isFlag(each))) {
    for (const unit of unitChoices(metric)) {
      const fact = confirmed(metric, unit);
      expect(fact?.unit, `${metric} in ${unit}`).toBe(isMoney(metric) ? unit.slice(-3) : METRICS[metric].unit);
      expect(describeConversion(fact), `${metric} in ${unit}`).toMatch(/^(72 |None needed)/);
    }
  }
});
