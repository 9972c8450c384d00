import { cellName, columnLetters, onSheet } from "../../spreadsheet/cells.ts";
import type { Answer } from "../facts/answers.ts";
import type { Series } from "../facts/series.ts";
import type { Tally } from "../facts/tally.ts";
import { type Meaning, meaningOf } from "../labels/claims.ts";
import { has, hasSubject } from "../labels/phrase.ts";
import { PLACE_TAGS } from "../languages/tags.ts";
import { isPeriodStatement, isPlaceholder, isUnitSuffix, type Row } from "./cell-kinds.ts";
import { type Kind, Kinds } from "./kinds.ts";
import type { Layout, ValueColumn } from "./layout.ts";
import { RowPeriods } from "./row-periods.ts";
import { RowSites } from "./row-sites.ts";

const DIGIT = /[\d０-９]/;
/** A sentence or a code with digits in it, where a figure might have been. */
const WORDS = /(?:\p{L}{4}\P{L}+){2}\p{L}{4}|^\s*(?:gri|esrs|[34]0\d-\d)/iu;

/** Turns the rows of one table into figures, and adds each to the series of its line. */
export class TableReader {
  private readonly kinds: Kinds;
  private readonly periods: RowPeriods;
  private readonly sites: RowSites;
  private readonly layout: Layout;
  private readonly sheet: string | null;
  private readonly tally: Tally;
  private readonly table: number;

  constructor(layout: Layout, body: Row[], sheet: string | null, tally: Tally) {
    [this.layout, this.sheet, this.tally, this.table] = [layout, sheet, tally, tally.tables++];
    this.kinds = new Kinds(layout, body, sheet, tally);
    this.periods = new RowPeriods(layout, tally.evidence, tally.lexicon);
    this.sites = new RowSites(layout, body, tally.parse);
  }

  read(row: Row): void {
    const { cells } = row;
    const { kinds, periods, tally } = this;
    const { values, columns } = this.layout;
    if (!this.hasFigures(row)) {
      kinds.readHeading(row);
      return;
    }
    const [company, siteColumn] = [columns.company[0], columns.site[0]];
    if (company) tally.noteCompany(cells[company.index] ?? "", this.sheet, row.index, company.index);
    const isTotal = kinds.advance(cells);
    const period = periods.read(cells, isTotal);
    const site = siteColumn ? this.sites.read(cells, isTotal || periods.isTotal) : null;
    if (periods.isTotal) kinds.stopRepeating(cells, -1);
    else if (siteColumn && (site?.kind === "whole" || site?.kind === "subtotal"))
      kinds.stopRepeating(cells, siteColumn.index);
    const kind = period && kinds.kindOf(row, period.year);
    if (!kind || !period) return;

    for (let i = 0; i < values.length; i++) {
      const { index } = values[i] as ValueColumn;
      const text = cells[index];
      if (!text) continue;
      if (tally.ignoredCells.size > 0 && tally.ignoredCells.has(onSheet(this.sheet, cellName(row.index, index))))
        continue;
      const parsed = tally.evidence.read(text, row.stored?.[index]?.type === "number");
      const figure = parsed && (parsed.suffix === "" || isUnitSuffix(parsed.suffix, tally.parse)) ? parsed : null;
      // A cell such as "<1" is passed on all the same: it spoils any sum that it belongs to.
      if (!figure && (!DIGIT.test(text) || isPlaceholder(text))) continue;
      const suffix = figure?.suffix ?? "";
      const series =
        (suffix === "" ? kind.series[i] : kind.suffixed?.get(i + suffix)) ?? this.newSeries(kind, i, suffix, row);
      if (series && series.claims.length > 0) tally.buckets.add(series, period, site, figure, row.index, text);
    }
  }

  private hasFigures(row: Row): boolean {
    for (const { index } of this.layout.values) {
      const cell = row.cells[index];
      if (!cell) continue;
      const code = cell.charCodeAt(0);
      if (code >= 48 && code <= 57 && this.layout.isLedger) return true;
      if (DIGIT.test(cell) && !WORDS.test(cell.slice(0, 200))) return !isPeriodStatement(row, this.tally.parse);
    }
    return false;
  }

  private newSeries(kind: Kind, i: number, suffix: string, row: Row): Series | null {
    const column = this.layout.values[i] as ValueColumn;
    const { header, index } = column;
    const { tally, sheet, table } = this;
    const rowLine = onSheet(sheet, `${kind.row + 1}:${kind.row + 1}`);
    const columnLine = onSheet(sheet, `${columnLetters(index)}:${columnLetters(index)}`);
    const chapters = kind.contexts.filter((each) => each.kind === "cell").map(({ phrase }) => phrase);
    const words = [...chapters.reverse(), ...kind.labels];
    const code = kind.extras.find(({ codes }) => codes.length > 0);
    // The line is the row or the column, whichever says what the figure is.
    const isRowLine = words.length > 0 ? words.some(hasSubject) || !hasSubject(header) : code !== undefined;
    const crossing = isRowLine ? [columnLine] : words.length > 0 || !this.layout.isLedger ? [rowLine] : [];
    const line = isRowLine ? rowLine : columnLine;
    const answer = tally.answerFor([...crossing, line]);
    const meaning = this.meaningOf(kind, column, suffix, answer);
    if (!meaning) return null;

    const label = isRowLine ? words.map(({ text }) => text).join(" · ") || (code?.text ?? "") : header.text;
    const sample = { sheet, cell: cellName(row.index, index), text: row.cells[index] ?? "" };
    const basis = kind.extras
      .filter(({ codes }) => codes.length === 0)
      .map(({ text }) => text.toLowerCase())
      .join("");
    const where = { basis, line, rowLine, columnLine, column: index, table, isItemised: this.layout.isItemised };
    const series = tally.open({ ...where, label, sample, meaning, answer, header, words, placement: kind });
    if (suffix === "") kind.series[i] = series;
    else kind.suffixed = (kind.suffixed ?? new Map()).set(i + suffix, series);
    return series;
  }

  /** The year columns of a row differ only in their years, so they share one meaning. */
  private meaningOf(kind: Kind, column: ValueColumn, suffix: string, answer: Answer): Meaning | null {
    const { header, unitColumn, isBesideTotal } = column;
    const { tally, sheet, layout } = this;
    const isYear = header.period && !has(header.tags, ...PLACE_TAGS);
    const said = isYear
      ? [...header.tags, ...header.unknown, header.measure?.text, header.scale, header.per?.text]
      : header.text;
    const key = `${said} ${suffix} ${unitColumn} ${isBesideTotal} ${answer.metric} ${answer.unit?.text}`;
    const known = kind.meanings?.get(key);
    if (known || !tally.mayInterpret()) return known ?? null;
    const extras = [tally.unitPhrase(suffix), this.kinds.unitOf(column), ...kind.extras];
    const around = { contexts: kind.contexts, sheet: sheet ? tally.parse(sheet) : null, isItemised: layout.isItemised };
    const meaning = meaningOf({ header, labels: kind.labels, extras, isBesideTotal, answer, ...around });
    if (layout.values.length > 1) kind.meanings = (kind.meanings ?? new Map()).set(key, meaning);
    return meaning;
  }
}
