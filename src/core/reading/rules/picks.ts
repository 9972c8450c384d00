import { METRICS } from "../../metrics/catalogue.ts";
import { cellName, columnLetters, onSheet, parseReference } from "../../spreadsheet/cells.ts";
import type { Grid } from "../formats/shared/grid.ts";
import { factorFor } from "../labels/match.ts";
import { decimalEvidence, type Figure, parseFigure } from "../labels/numbers.ts";
import { asUnit, type Phrase, parsePhrase } from "../labels/phrase.ts";
import { lexiconOf } from "../languages/lexicon.ts";
import { ENGLISH } from "../languages/packs/english/english.ts";
import type { Confirmations } from "../model/confirmations.ts";
import type { Region } from "../regions/region.ts";
import { cellOf, presented } from "./presentation.ts";
import type { Proposal } from "./proposal.ts";

type Pick = NonNullable<Confirmations["picks"]>[number];

/** A pick that gives no figure, and why. */
export interface FailedPick {
  pick: Pick;
  reason: string;
}

interface PickedCell {
  text: string;
  isStored: boolean;
}

/** What a person chose: a candidate, by its `cell`, or any one cell of the file. A later pick replaces an earlier one. */
export function proposalsOfPicks(
  { picks = [], decimal }: Confirmations,
  { grid, regions, proposals }: { grid: Grid; regions: Region[]; proposals: Proposal[] },
): { picked: Proposal[]; failed: FailedPick[] } {
  const latest = [...new Map(picks.map((pick) => [`${pick.metric} ${pick.period}`, pick])).values()];
  const cells = readCells(grid, latest);
  const result = { picked: [] as Proposal[], failed: [] as FailedPick[] };
  for (const pick of latest) {
    const matches = proposals
      .filter(({ metric, year }) => metric === pick.metric && (year ?? Number(pick.period)) === Number(pick.period))
      .filter((each) => Number.isFinite(each.amount.value) && cellOf(each) === pick.cell && !hasUnsettledDecimal(each))
      .sort((a, b) => b.likelihood - a.likelihood);
    const picked = matches[0]
      ? fromCandidate(pick, matches[0])
      : fromCell(pick, cells.get(pick.cell), regions, decimal);
    if (typeof picked === "string") result.failed.push({ pick, reason: picked });
    else result.picked.push(picked);
  }
  return result;
}

const hasUnsettledDecimal = ({ amount }: Proposal): boolean =>
  amount.figures.some(({ bucket }) => bucket.doubt?.kind === "decimal");

function fromCandidate(pick: Pick, candidate: Proposal): Proposal | string {
  const given = presented(candidate);
  const picked: Proposal = { ...candidate, rule: "pick", year: Number(pick.period), doubt: null, problems: [], given };
  if (!pick.unit) return picked;
  // A scale word such as "million" still applies when only the currency was missing.
  const factor = given.unit === null ? 1 : (given.conversion?.factor ?? 1);
  const { value, rounding } = candidate.amount;
  return inUnit(
    { ...picked, amount: { ...candidate.amount, value: value / factor, rounding: rounding / factor } },
    unitOf(pick.unit),
  );
}

function fromCell(pick: Pick, cell: PickedCell | undefined, regions: Region[], decimal?: "." | ","): Proposal | string {
  const { sheet = null, rows, columns } = parseReference(pick.cell) ?? {};
  if (!cell || !rows || !columns) return "the file has no such cell or candidate, or the cell is empty";
  const [row, column] = [rows.first, columns.first];
  const region = regions.findLast((each) => each.sheet === sheet && each.firstRow <= row);
  const assumed = region?.conventions.assumed;
  const mark = decimal ?? (assumed?.isDecimalSettled ? assumed.decimal : null);
  if (!cell.isStored && !mark && decimalEvidence(cell.text) === "either") return "its decimal mark is not settled";
  const figure: Figure | null = cell.isStored
    ? parseFigure(cell.text, ".")
    : (parseFigure(cell.text, mark ?? ".") ?? parseFigure(cell.text, mark === "," ? "." : ","));
  if (!figure) return `it holds “${cell.text.slice(0, 40)}”, which is not one exact number`;
  const ids = [`${row + 1}:${row + 1}`, `${columnLetters(column)}:${columnLetters(column)}`];
  const line = ids.map((id) => region?.lines.get(onSheet(sheet, id))).find(Boolean);
  const sources = [{ sheet, cell: cellName(row, column), text: cell.text.slice(0, 80) }];
  const amount = { value: figure.value, rounding: figure.rounding, months: 0, isSum: false, figures: [] };
  const given = { unit: null, sources, basis: "stated" as const, label: line?.label ?? "" };
  const picked: Proposal = {
    rule: "pick",
    metric: pick.metric,
    year: Number(pick.period),
    amount,
    doubt: null,
    likelihood: 9,
    problems: [],
    given,
  };
  const typed = figure.suffix || line?.unit;
  return inUnit(picked, pick.unit || !typed || !region ? unitOf(pick.unit ?? "") : region.phrases.parseUnit(typed));
}

function unitOf(text: string): Phrase {
  return asUnit(parsePhrase(text, lexiconOf(ENGLISH)));
}

/** Converts a figure as typed to its metric's unit. With no unit it stays as typed. */
function inUnit(proposal: Proposal, { measure, scale, per, text }: Phrase): Proposal | string {
  const { metric, amount, given } = proposal;
  const scaled = measure ?? (scale === 1 ? null : { dimension: "count" as const, factor: scale, text, isScaled: true });
  const factor = factorFor(metric, { measure: scaled, per, tags: new Set() });
  const canonical = METRICS[metric].unit;
  if (!given || (text !== "" && (factor === undefined || measure?.trait === "unclear")))
    return `its unit “${text.slice(0, 40)}” does not fit this metric`;
  const unit = typeof factor !== "number" ? null : canonical === "currency" ? (measure?.currency ?? null) : canonical;
  if (unit === null || !factor) return { ...proposal, given: { ...given, unit: null, conversion: undefined } };
  const converted = { ...amount, value: amount.value * factor, rounding: amount.rounding * factor };
  return {
    ...proposal,
    amount: converted,
    given: { ...given, unit, conversion: factor === 1 ? undefined : { from: text, factor } },
  };
}

/** Reads the picked cells, in one pass over each sheet that has any. */
function readCells({ sheets }: Grid, picks: Pick[]): Map<string, PickedCell> {
  const found = new Map<string, PickedCell>();
  for (const sheet of sheets) {
    const wanted = picks.flatMap(({ cell }) => {
      const { sheet: name, rows, columns } = parseReference(cell) ?? {};
      const isOneCell = rows && columns && rows.first === rows.last && columns.first === columns.last;
      return isOneCell && name === sheet.name ? { cell, row: rows.first, column: columns.first } : [];
    });
    const byRow = Map.groupBy(wanted, ({ row }) => row);
    const last = Math.max(...byRow.keys());
    if (wanted.length === 0) continue;
    sheet.scan((cells, row, info) => {
      for (const { cell, column } of byRow.get(row) ?? [])
        if (cells[column]) found.set(cell, { text: cells[column], isStored: info?.[column]?.type === "number" });
      return row < last ? undefined : false;
    });
  }
  return found;
}
