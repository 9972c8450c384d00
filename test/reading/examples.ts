import { readdirSync, readFileSync } from "node:fs";
import type { Reading } from "../../src/core/reading/model/types.ts";

interface Example {
  name: string;
  csv: string;
  /** Every fact, as "2024 ghg.scope1=120", with "?" after a figure that has no unit, and "!code" for a finding. */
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
export function summarise({ facts, findings }: Reading): string[] {
  const codes = new Set(findings.filter(({ severity }) => severity !== "note").map(({ code }) => `!${code}`));
  return [
    ...facts.map(({ period, metric, value, unit }) => describeFact(period, metric, value, unit !== null)),
    ...codes,
  ].sort();
}
