import type { MetricId } from "../../metrics/catalogue.ts";
import { formatQuantity, metricName } from "../../metrics/format.ts";
import type { Fact, Line } from "../../reading/model/types.ts";
import { canCombine, type Figures, roundingTolerance } from "../figures/figures.ts";
import { severityOfGap } from "./gap.ts";
import { areAdjacent, inOneTable, labelOf } from "./placement.ts";
import type { Comparison } from "./problem.ts";

interface Whole {
  metric: MetricId;
  /** A valid reason why the part can exceed the whole. If there is none, a larger part can be an error. */
  unless?: string;
}

const OVERBOUGHT = "more was bought or produced than was used";
const STORED_WASTE = "waste was stored from an earlier year, or taken in from others";

const WHOLE_OF: Partial<Record<MetricId, Whole>> = {
  "ghg.scope3.upstream": { metric: "ghg.scope3" },
  "energy.renewable": { metric: "energy.total", unless: OVERBOUGHT },
  "energy.electricity": { metric: "energy.total" },
  "energy.heat": { metric: "energy.total" },
  "energy.fuels": { metric: "energy.total", unless: "energy that was sold is taken off the total" },
  "energy.nonrenewable": { metric: "energy.total", unless: "energy that was sold is taken off the total" },
  "energy.electricity.renewable": { metric: "energy.electricity", unless: OVERBOUGHT },
  "energy.produced.renewable": { metric: "energy.produced" },
  "water.consumption": { metric: "water.withdrawal", unless: "stored or recycled water was used" },
  "waste.hazardous": { metric: "waste.generated", unless: "hazardous waste is counted apart from general waste" },
  "waste.nonhazardous": { metric: "waste.generated" },
  "waste.diverted": { metric: "waste.generated", unless: STORED_WASTE },
  "waste.disposed": { metric: "waste.generated", unless: STORED_WASTE },
  "employees.women": { metric: "employees.total" },
  "employees.men": { metric: "employees.total" },
  "employees.permanent": { metric: "employees.total" },
  "employees.temporary": { metric: "employees.total", unless: "the headcount leaves out temporary staff" },
  "employees.leave.parental": { metric: "employees.total" },
  "board.women": { metric: "board.size" },
  "board.underrepresented": { metric: "board.size" },
  "safety.fatalities": { metric: "safety.injuries", unless: "deaths are counted apart from injuries" },
  "safety.injuries.losttime": { metric: "safety.injuries", unless: "lost-time injuries are counted apart" },
  "finance.equity": { metric: "finance.assets" },
};

/** Renewable energy up to this multiple of the total is never an error, because companies buy spare certificates. */
const MOST_OVERBOUGHT = 1.25;
const SAYS_BOUGHT_OR_MADE = /purchas|bought|procur|certific|contract|generat|produc/i;

function isContradiction(part: Fact, whole: Fact, { unless }: Whole, lines: readonly Line[]): boolean {
  if (unless !== OVERBOUGHT) return !unless && inOneTable([part, whole]);
  return (
    part.value > MOST_OVERBOUGHT * whole.value &&
    areAdjacent([part, whole], 2) &&
    !SAYS_BOUGHT_OR_MADE.test(labelOf(part, lines))
  );
}

/** Compares each figure with the one that includes it. */
export function checkParts(figures: Figures, lines: readonly Line[]): Comparison[] {
  return figures.facts.flatMap((part): Comparison[] => {
    const rule = WHOLE_OF[part.metric];
    const whole = rule && figures.at(rule.metric, part.period);
    if (!whole || !canCombine([part, whole])) return [];
    const facts: [Fact, Fact] = [part, whole];
    // Allow no rounding for counts, because they are exact. One death with no injuries must be reported.
    const tolerance = part.unit === "count" && !part.conversion ? 0 : roundingTolerance(facts);
    // `checkRanges` already reports a negative whole.
    if (part.value <= whole.value + tolerance || whole.value < 0) return [{ facts }];

    const severity = severityOfGap(1 - whole.value / part.value, isContradiction(part, whole, rule, lines));
    const message =
      `For ${part.period}, the figure for ${metricName(part.metric)} (${formatQuantity(part)}) is above that for ` +
      `${metricName(whole.metric)} (${formatQuantity(whole)}), which should include it. Check that both have the ` +
      `right unit and cover the same sites${rule.unless ? `, or explain it if ${rule.unless}` : ""}.`;
    return [{ facts, problem: { code: "part-exceeds-whole", severity, facts, message } }];
  });
}
