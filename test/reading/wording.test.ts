import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readTable } from "../../src/core/reading/read.ts";

const lines = ["wording.list", "more-wording.list", "reports-wording.list"].flatMap((file) =>
  readFileSync(`${import.meta.dirname}/${file}`, "utf8").split("\n"),
);

test.each(lines.filter((line) => line.includes(" => ")).map((line) => line.split(" => ")))(
  "%s is %s",
  (label, expected) => {
    const { facts } = readTable(new TextEncoder().encode(`Metric\t2024\n${label}\t2`));
    expect(facts.map(({ metric, value, unit }) => `${metric} ${value}${unit ? "" : "?"}`).join() || "none").toBe(
      expected,
    );
  },
);
