import { has, hasSubject, type Phrase } from "../labels/phrase.ts";
import { HALVES, PLACE_TAGS, SCOPE_TAGS } from "../languages/tags.ts";
import { filledCells, isBlank, isPlaceholder, type Parse, type Row } from "./cell-kinds.ts";
import { joinPhrases } from "./column-headers.ts";
import { isOverview } from "./overview.ts";
import { Profile } from "./profile.ts";
import { type Role, roleOf } from "./roles.ts";

export interface Column {
  index: number;
  name: Phrase;
  role: Role;
  profile: Profile;
}

/** Gives each column that is in use a role: first on its own, and then in the light of the others. */
export function classifyColumns(stacks: string[][], body: Row[], isLong: boolean, parse: Parse): Column[] {
  const rows = body.filter((row) => filledCells(row).length > 1 || stacks.length === 1);
  const profiles = stacks.map((_, index) => new Profile(rows, index, parse));
  const first = profiles.findIndex(({ cells }) => cells.length > 0);
  const columns = profiles.flatMap((profile, index): Column[] => {
    const column = { index, profile, name: joinPhrases((stacks[index] ?? []).map(parse)) };
    if (profile.cells.length > 0)
      return [{ ...column, role: roleOf({ ...column, isFirst: index === first, isLong, parse }) }];
    const { period } = column.name;
    // A column of nothing but section headings is still where the labels start. In a long table, figures may yet come.
    const hasHeadings = body.some(({ cells }) => !isBlank(cells[index]) && !isPlaceholder(cells[index] ?? ""));
    if (hasHeadings && !period) return [{ ...column, role: "label" }];
    return isLong && (period || hasSubject(column.name)) ? [{ ...column, role: "value" }] : [];
  });
  const firstValue = columns.find(({ role }) => role === "value")?.index ?? 0;
  adoptSubjects(columns, firstValue);
  adoptUnknownLabels(columns, firstValue);
  const hasTwins = adoptItemColumns(columns, rows, firstValue);
  demoteLabels(columns, firstValue, hasTwins);
  if (!hasTwins) demoteAsides(columns, firstValue, parse);
  return columns;
}

const withRole = (columns: Column[], role: Role): Column[] => columns.filter((column) => column.role === role);

/** Whatever stands over it, such as "Operated basis", the only text that names subjects is what the rows are called. */
function adoptSubjects(columns: Column[], firstValue: number): void {
  if (columns.some(({ role, profile }) => role === "label" && profile.phrases(hasSubject) > 0)) return;
  if (withRole(columns, "value").some(({ name }) => hasSubject(name))) return;
  const column = columns.find(
    ({ index, role, profile }) =>
      index < firstValue &&
      ["note", "qualifier", "detail", "company", "site", "code", "unit"].includes(role) &&
      profile.phrases(hasSubject) >= 0.4,
  );
  if (column) column.role = "label";
}

/** Text in unknown words ahead of the figures is still what their rows are called. */
function adoptUnknownLabels(columns: Column[], firstValue: number): void {
  const isLabelled = columns.some(
    ({ role, profile }) => role === "code" || (role === "label" && profile.cells.length > 0),
  );
  for (const column of withRole(columns, "note")) {
    const { index, name, profile } = column;
    const isAside = has(name.tags, "note", "target", "baseline", "factor", "code");
    const isText = profile.phrases(({ text, period }) => /\p{L}/u.test(text) && !period) > 0.5;
    if (index < firstValue && !isAside && isText && (!isLabelled || name.text === "")) column.role = "label";
  }
}

/** "Source" names where a figure came from, or what emitted it. It is the latter if rows differ in nothing else. */
function adoptItemColumns(columns: Column[], rows: Row[], firstValue: number): boolean {
  const keys = columns.filter(({ role }) => role !== "value" && role !== "note" && role !== "detail");
  const hasTwins = new Set(rows.map(({ cells }) => keys.map(({ index }) => cells[index]).join())).size < rows.length;
  for (const column of hasTwins ? withRole(columns, "note") : []) {
    const { index, name, profile } = column;
    const namesItems = profile.phrases(({ tags }) => has(tags, "activity", "category", "fuel", "stream")) >= 0.3;
    if (!name.tags.has("note") && (namesItems || (name.tags.has("source") && index < firstValue)))
      column.role = "label";
  }
  return hasTwins;
}

/** Where each row of an overview is named ahead of its figures, the text behind them only files it: "Quantitative". */
function demoteAsides(columns: Column[], firstValue: number, parse: Parse): void {
  const labels = withRole(columns, "label");
  const main = labels.find(({ index, profile }) => index < firstValue && isOverview(profile, parse));
  const lastValue = withRole(columns, "value").at(-1)?.index ?? 0;
  if (!main || main.profile.distinct.length < main.profile.cells.length) return;
  for (const column of labels.filter(({ index }) => index > lastValue)) {
    const selects = ({ tags }: Phrase): boolean => has(tags, ...SCOPE_TAGS, ...HALVES.flat(), "market", "location");
    if (column.profile.phrases(selects) === 0 && column.profile.phrases(({ measure }) => measure !== null) === 0)
      column.role = "note";
  }
}

/** Labels that are mostly places name sites. Prose beside a label that already names its subject is a remark. */
function demoteLabels(columns: Column[], firstValue: number, hasTwins: boolean): void {
  const labels = withRole(columns, "label");
  const headersAreSubjects = withRole(columns, "value").some(({ name }) => hasSubject(name));
  for (const column of labels) {
    const { index, name, profile } = column;
    const arePlaces =
      profile.phrases(({ tags }) => has(tags, ...PLACE_TAGS)) >= 0.3 && profile.phrases(hasSubject) === 0;
    if (headersAreSubjects && arePlaces && !name.tags.has("source")) column.role = "site";
    if (column === labels[0]) continue;
    const followsSubject = labels.some((other) => other.index < index && other.profile.phrases(hasSubject) > 0.5);
    const isProse =
      followsSubject && profile.phrases(({ unknown, text }) => unknown.length >= 2 || text.length > 45) >= 0.4;
    const isProvenance = name.tags.has("source") && !hasSubject(name) && !hasTwins;
    if (isProse && /descri|beschreib|defini/i.test(name.text)) column.role = "detail";
    else if (index > firstValue && (isProse || isProvenance)) column.role = "note";
  }
}
