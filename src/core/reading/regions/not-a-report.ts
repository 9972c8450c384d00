import { has, hasSubject } from "../labels/phrase.ts";
import type { Parse, Row } from "./cell-kinds.ts";
import type { Layout } from "./layout.ts";

/** Recognises the reference tables that people upload by mistake: emission factors, and statistics of countries. */
export function referenceTable({ columns, values, contexts }: Layout, body: Row[], parse: Parse): string | null {
  const distinct = (index: number): string[] => [...new Set(body.map(({ cells }) => cells[index] ?? ""))].slice(0, 200);
  const headers = values.map(({ header }) => header).filter(({ tags }) => !has(tags, "year", "note", "source"));
  const units = distinct(columns.unit[0]?.index ?? -1)
    .map(parse)
    .filter(({ measure }) => measure);
  // "kg CO2e" beside a unit of litres, with no quantity of litres, can only be per litre.
  const isPerUnit =
    units.length > 1 &&
    units.every(({ tags }) => !tags.has("co2e")) &&
    units.some(({ measure }) => measure?.dimension !== "mass");
  const isTitled = contexts.some(({ phrase }) => phrase.tags.has("factor") && !phrase.isJoined);
  const isFactor = ({ tags, per }: (typeof headers)[number]): boolean =>
    tags.has("factor") || (has(tags, "co2e", "co2", "ghg") && (isPerUnit || per?.kind === "other"));
  const areFactorUnits =
    units.length > 0 &&
    units.every(({ tags, per }) => tags.has("co2e") && per) &&
    body.length > 5 &&
    !columns.label.some(({ index }) =>
      distinct(index).some((text) => has(parse(text).tags, "intensity", "scope1", "emissions")),
    );
  // Footprints per kilogram of this or that product, for no year and no site.
  const isTimeless =
    body.length > 3 &&
    columns.year.length + columns.date.length === 0 &&
    !columns.site.some(({ name }) => name.tags.has("site"));
  const quantities = headers.filter(({ tags }) => !tags.has("unit"));
  const areFootprints =
    isTimeless &&
    quantities.some(({ tags }) => tags.has("co2e")) &&
    quantities.every(({ per, period }) => per?.kind === "product" && !period);
  if (
    headers.length > 0 &&
    (headers.every(isFactor) || areFootprints || isTitled || (areFactorUnits && !headers.some(({ period }) => period)))
  )
    return "This table lists emission factors";

  const countries = columns.site
    .flatMap(({ index }) => distinct(index))
    .filter((text) => parse(text).tags.has("place"));
  const hasStatistics =
    values.some(({ header }) => header.tags.has("statistics") || /capita\b/i.test(header.text)) &&
    values.some(({ header }) => hasSubject(header));
  return hasStatistics && countries.length > 0 ? "This table holds statistics of countries" : null;
}
