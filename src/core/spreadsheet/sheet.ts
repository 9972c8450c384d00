export type Cell = string | number | null;

/** A live formula, without its "=", and its result. Build it from cell references only, never from users' text. */
export interface Formula {
  formula: string;
  value: number;
}

export type OutputRow = (Cell | Formula)[];

export interface OutputSheet {
  name: string;
  /** Each width is in characters. "percent" shows 0.25 as 25%, and "wrap" breaks long text into lines. */
  columns: { header: string; width: number; format?: "percent" | "wrap" }[];
  rows: Iterable<OutputRow>;
}
