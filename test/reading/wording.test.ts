import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/core/reading/read.ts";

const folder = `${import.meta.dirname}/wording`;

// Each line is "label => metric value", read as a table of one row whose figure is 2. A line "@ text" gives the
// header of the label column from there on, so that one short label is not all that shows the table's language.
describe.each(readdirSync(folder))("%s", (file) => {
  let header = "Metric";
  const cases = readFileSync(`${folder}/${file}`, "utf8")
    .split("\n")
    .flatMap((line) => {
      if (line.startsWith("@ ")) header = line.slice(2);
      return line.includes(" => ") ? [[...line.split(" => "), header]] : [];
    });

  test.each(cases)("%s is %s", (label, expected, header) => {
    const { facts } = readTable(new TextEncoder().encode(`${header}\t2024\n${label}\t2`));
    expect(facts.map(({ metric, value, unit }) => `${metric} ${value}${unit ? "" : "?"}`).join() || "none").toBe(
      expected,
    );
  });
});
