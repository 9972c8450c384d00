import { readdirSync, readFileSync } from "node:fs";
import { METRIC_IDS } from "../../src/core/metrics/catalogue.ts";
import type { Reading } from "../../src/core/reading/model/types.ts";

/** An example lists every fact of these metrics. Other metrics are checked only where it names them. */
const CORE: readonly string[] = METRIC_IDS.slice(0, METRIC_IDS.indexOf("training.hours.average") + 1);

interface Example {
  name: string;
  csv: string;
  /** "2024 ghg.scope1=120", with "?" after a figure that has no unit, and "!code" for a finding. */
  expected: string[];
}

const describeFact = (year: string, metric: string, value: number, hasUnit: boolean): string =>
  `${year} ${metric}=${Number(value.toPrecision(8))}${hasUnit ? "" : "?"}`;

export function loadExamples(): Example[] {
  const files = readdirSync(`${import.meta.dirname}/examples`).filter((file) => file.endsWith(".txt"));
  const texts = files.flatMap((file) =>
    readFileSync(`${import.meta.dirname}/examples/${file}`, "utf8")
      .split(/^=== /m)
      .slice(1),
  );
  return texts.map((text) => {
    const [name = "", ...lines] = text.trim().split("\n");
    const expected = lines.flatMap((line) => {
      const words = line.startsWith("-->") ? line.split(" ").slice(1) : [];
      return words.flatMap((word) => {
        const [metric = "", value] = word.split("=");
        if (value === undefined) return word.startsWith("!") ? [word] : [];
        return describeFact(words[0] ?? "", metric, Number.parseFloat(value), !value.endsWith("?"));
      });
    });
    return { name, csv: lines.filter((line) => !line.startsWith("-->")).join("\n"), expected: expected.sort() };
  });
}

/** A reading in the notation of the examples. Notes are left out. */
export function summarise({ facts, findings }: Reading, expected: string[] = []): string[] {
  const shown = facts.filter(
    ({ metric, period }) => CORE.includes(metric) || expected.some((line) => line.startsWith(`${period} ${metric}=`)),
  );
  const codes = new Set(findings.filter(({ severity }) => severity !== "note").map(({ code }) => `!${code}`));
  return [
    ...shown.map(({ period, metric, value, unit }) => describeFact(period, metric, value, unit !== null)),
    ...codes,
  ].sort();
}
