import type { MetricId } from "../../../core/metrics/catalogue.ts";
import { SCOPES } from "./labels.ts";

/**
 * The words that signal each topic, by the first part of the metric's id. The lists are broad, because a missing word
 * would make a correct sentence fail the check.
 */
const TOPICS: Record<string, RegExp> = {
  ghg: /emi(?:ssion|t)|scope|carbon|CO[2₂]|GHG|greenhouse|footprint|climate/i,
  air: /emi(?:ssion|t)|pollut|\bair\b|NOx|SOx|VOC|oxide|particul|ozone|volatile/i,
  energy: /energy|electric|renewable|fuel|power|Wh\b/i,
  water: /water|withdraw|discharg/i,
  waste: /waste|recycl|landfill|hazardous|diver(?:t|sion)|dispos/i,
  employees: /employ|staff|workforce|worker|headcount|people|hir(?:e|ing)|turnover|leave|attrition/i,
  safety: /safety|injur|fatal|death|died|accident|incident|health|\bill|hours worked/i,
  diversity: /wom[ae]n|female|gender|divers|board|\bpay\b/i,
  training: /train|learn|review|develop/i,
  finance: /revenue|turnover|sales|income|asset|equity|debt|borrow|enterprise value|EVIC/i,
};

/**
 * Groups of related metrics, with the words that tell them apart. Totals are not listed, because a sentence about a
 * total often names its parts too.
 */
const SIBLINGS: Partial<Record<MetricId, RegExp>>[] = [
  { "ghg.scope2.location": /location/i, "ghg.scope2.market": /market/i },
  {
    "water.withdrawal": /withdr|intake|dr[ae]wn?\b|\bus(?:e|age)\b/i,
    "water.discharge": /discharg|return/i,
    "water.consumption": /consum|\bus(?:e|age)\b/i,
  },
  {
    "waste.hazardous": /hazardous/i,
    "waste.diverted": /diver|recycl|recover/i,
    "waste.disposed": /(?<!from )(?:dispos|landfill)/i,
  },
  {
    "air.nox": /NOx|nitrogen/i,
    "air.sox": /SOx|sul(?:ph|f)ur/i,
    "air.voc": /VOC|volatile/i,
    "air.pm": /\bPM|particul|dust/i,
  },
  { "diversity.women.board": /board|director/i, "diversity.women.management": /manage|leader/i },
];

export function namesTopic(text: string): boolean {
  return Object.values(TOPICS).some((words) => words.test(text));
}

/** True if the sentence names some topic, such as water, but not this metric's topic. Only English is recognised. */
export function namesOtherTopic(sentence: string, metric: MetricId): boolean {
  return namesTopic(sentence) && TOPICS[metric.split(".")[0] ?? ""]?.test(sentence) === false;
}

/** True if the sentence names a related metric, such as Scope 2, but not this one, such as Scope 1. */
export function namesSibling(sentence: string, metric: MetricId): boolean {
  const scope = /^ghg\.scope(\d)/.exec(metric)?.[1];
  const scopes = (sentence.match(SCOPES) ?? []).join(" ").replace(/1 ?(?:[-–]|to) ?3/, "123");
  if (scope && scopes && !scopes.includes(scope)) return true;
  return SIBLINGS.some(
    (group) => group[metric]?.test(sentence) === false && Object.values(group).some((words) => words.test(sentence)),
  );
}
