import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { METRIC_IDS } from "../../src/core/metrics/catalogue.ts";
import { METRICS_PAGE, metricsPage } from "./metrics-page.ts";

test("docs/metrics.md matches the catalogue", () => {
  expect(readFileSync(METRICS_PAGE, "utf8"), "Run `npm run docs:metrics` and commit the result.").toBe(metricsPage());
});

test("the page lists every metric once", () => {
  const listed = [...metricsPage().matchAll(/^- `(.+?)`/gm)].map(([, id]) => id);
  expect(listed.toSorted()).toEqual(METRIC_IDS.toSorted());
});
