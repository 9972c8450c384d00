import { expect, test } from "vitest";
import { METRICS, type MetricId } from "../metrics/catalogue.ts";
import { rankAttention } from "./attention.ts";
import type { CompanyYear } from "./watched.ts";

type Figures = Partial<Record<MetricId, number | [now: number, before: number | null, hasError?: boolean]>>;

function company(name: string, figures: Figures, more: Partial<CompanyYear> = {}): CompanyYear {
  const entries = Object.entries(figures).map(([metric, given]) => {
    const [value, previous = null, hasError = false] = typeof given === "number" ? [given] : given;
    return [metric, { value, previous, hasError, unit: METRICS[metric as MetricId].unit }];
  });
  const about = { id: name, name, sector: null, revenue: null, stake: null, request: "none" } as const;
  return { ...about, figures: Object.fromEntries(entries), ...more };
}

/** A company with the given tonnes for each EUR million of revenue. */
const emitter = (name: string, intensity: number, sector: string | null = null) =>
  company(
    name,
    { "ghg.scope1": intensity * 10, "ghg.scope2": 0 },
    { sector, revenue: { value: 1e7, currency: "EUR" } },
  );
const held = (share: number | null) => ({ stake: { side: "financed", share } }) as const;
const listed = (companies: CompanyYear[]) =>
  rankAttention(companies, "2025").items.map(({ name, kind }) => `${name} ${kind}`);

test("each kind of concern is ranked, with its reason", () => {
  const scopes = { "ghg.scope1": 100, "ghg.scope2.market": 50 };
  const { items, total } = rankAttention(
    [
      company("Fine", { ...scopes, "safety.fatalities": 0 }, held(0.3)),
      company("Rising", { ...scopes, "ghg.scope1": [180, 100] }, held(0.1)),
      company("Small gap", { "ghg.scope1": 5 }, { ...held(0.001), request: "overdue" }),
      company("Large gap", {}, held(0.55)),
      company("Wrong", { ...scopes, "waste.hazardous": [9, null, true] }, held(0.01)),
      company("Slip", { ...scopes, "energy.total": [900_000, 850] }, held(0.01)),
      company("Fatal", { ...scopes, "safety.fatalities": 1, "ghg.scope1": [300, 100] }),
    ],
    "2025",
  );
  expect(items.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
    "Fatal: Reported 1 work-related death.",
    "Large gap: 55% of your investments, with no usable Scope 1 or Scope 2.",
    "Slip: Total energy use went from 850 MWh in 2024 to 900,000 MWh, a factor of 1,100.",
    "Wrong: The checks found an error in hazardous waste, which counts in your totals.",
    "Rising: Scope 1 emissions rose from 100 tCO₂e in 2024 to 180 tCO₂e (+80%).",
    "Small gap: 0.1% of your investments, with no usable Scope 2.",
  ]);
  expect([total, items[0]?.others.map(({ kind }) => kind), items[5]?.nextStep]).toEqual([
    6,
    ["rise"],
    "Your request is overdue. Send a reminder.",
  ]);
});

test.each<[string, Figures]>([
  ["a tiny figure that doubles", { "ghg.scope1": [8, 3], "safety.injuries": [3, 1] }],
  ["a rise in step with revenue", { "ghg.scope1": [2000, 1000], "finance.revenue": [19e6, 1e7] }],
  ["a first year", { "ghg.scope1": [2000, null], "ghg.scope3": [9000, 0] }],
  ["a switch to green power", { "ghg.scope2.market": [2, 900] }],
  ["no emissions and no position", { "employees.total": 12 }],
])("%s raises no alarm", (_, figures) => {
  expect(listed([company("Acme", figures)])).toEqual([]);
});

test("kilograms typed as tonnes stand out in a sector, and so does revenue in thousands", () => {
  const works = [40, 55, 70, 90].map((intensity) => emitter(`Works ${intensity}`, intensity, "C25"));
  const { items } = rankAttention([...works, emitter("Kilos", 60_000, "C10"), emitter("Low", 0.06, "C10")], "2025");
  expect(items.map(({ reason }) => reason)).toEqual([
    "Scope 1 and 2 are 60,000 tCO₂e per EUR million of revenue, which is 970 times the median of your 6 companies in manufacturing.",
    "Scope 1 and 2 are 0.06 tCO₂e per EUR million of revenue, which is 1/1,000 of the median of your 6 companies in manufacturing.",
  ]);
});

test("a company that is ordinary in its sector is not compared with the others, and three are no group", () => {
  const software = [1, 2, 2, 3, 3, 4].map((intensity, n) => emitter(`Software ${n}`, intensity, "J62"));
  const power = [2000, 3000, 4000, 5000].map((intensity, n) => emitter(`Power ${n}`, intensity, "D35"));
  expect(listed([...software, ...power])).toEqual([]);
  expect(listed([...software, emitter("No sector", 3000)])).toEqual(["No sector intensity"]);
  expect(listed([...software.slice(0, 2), emitter("No sector", 3000)])).toEqual([]);
});

test("headcount stands in for revenue, and absurd values break nothing", () => {
  const staffed = [100, 120, 150, 130_000, 1e308].map((scope1, n) =>
    company(`Firm ${n}`, {
      "ghg.scope1": [scope1, n === 4 ? 1e-300 : null],
      "ghg.scope2": scope1,
      "employees.total": 50,
    }),
  );
  const { items } = rankAttention(staffed, "2025");
  expect(items.map(({ name, kind }) => `${name} ${kind}`)).toEqual(["Firm 4 unit", "Firm 3 intensity"]);
  expect(JSON.stringify(items)).not.toMatch(/NaN|∞|Infinity/);
});

test("the list stays short and varied, and one kind can be listed on its own", () => {
  const slips = Array.from({ length: 40 }, (_, n) => company(`Slip ${n}`, { "energy.total": [1e6, 900] }));
  const gaps = [0.01, 0.03, null].map((share) => company(`Gap ${share}`, {}, held(share)));
  const { items, total, counts } = rankAttention([...slips, ...gaps], "2025");
  expect(items.map(({ kind }) => kind)).toEqual([...Array(5).fill("unit"), ...Array(3).fill("no-data")]);
  expect([total, counts.unit, items.slice(5).map(({ name }) => name)]).toEqual([
    43,
    40,
    ["Gap 0.03", "Gap 0.01", "Gap null"],
  ]);
  expect(rankAttention([...slips, ...gaps], "2025", { kind: "unit", limit: 25 }).items).toHaveLength(25);
});
