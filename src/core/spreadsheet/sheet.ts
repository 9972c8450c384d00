export type Cell = string | number | null;

export interface OutputSheet {
  name: string;
  /** Each width is in characters. */
  columns: { header: string; width: number }[];
  rows: Iterable<Cell[]>;
}
