import type { Phrase } from "../labels/phrase.ts";
import { isBlank, isPlaceholder, type Parse, type Row } from "./cell-kinds.ts";

const MOST_TEXTS = 60;

/** A column's cells, summarised from a table's first rows. */
export class Profile {
  readonly cells: string[];
  readonly distinct: string[];
  /** An even spread of the distinct texts, on which the column is judged. */
  private readonly tried: string[];
  private readonly parse: Parse;

  constructor(rows: Row[], index: number, parse: Parse) {
    this.cells = rows.map(({ cells }) => cells[index] ?? "").filter((cell) => !isBlank(cell) && !isPlaceholder(cell));
    this.distinct = [...new Set(this.cells)];
    const step = Math.ceil(this.distinct.length / MOST_TEXTS);
    this.tried = this.distinct.filter((_, i) => i % step === 0);
    this.parse = parse;
  }

  /** The share of its distinct texts that pass a test. */
  share(test: (cell: string) => boolean): number {
    return this.tried.filter(test).length / Math.max(1, this.tried.length);
  }

  phrases(test: (phrase: Phrase) => boolean): number {
    return this.share((cell) => test(this.parse(cell)));
  }
}
