import { type CanonicalUnit, METRICS, type MetricId } from "./catalogue.ts";

const CHOICES: Partial<Record<CanonicalUnit, string[]>> = {
  tCO2e: ["tCO2e", "kg CO2e", "thousand tCO2e", "million tCO2e", "short tons CO2e", "lb CO2e"],
  MWh: ["MWh", "kWh", "GWh", "TWh", "MJ", "GJ", "TJ", "PJ", "MMBtu", "therms", "toe"],
  m3: ["m3", "litres", "thousand m3", "megalitres", "million m3", "US gallons", "million US gallons"],
  t: ["t", "kg", "thousand t", "million t", "short tons", "lb"],
  count: ["count", "thousands"],
  "%": ["%", "fraction of 1"],
  h: ["h", "thousand h", "million h", "minutes"],
  ratio: ["ratio", "%"],
  "per million h": ["per million h", "per 200,000 h"],
};

/** The units to offer for a confirmation, the canonical one first. The reader understands many more. */
export function unitChoices(metric: MetricId): string[] {
  const { unit } = METRICS[metric];
  return CHOICES[unit] ?? [unit, unit.replace(/^t/, "kg ").replace(/^MWh/, "GJ")];
}
