import { raised } from "./cells.ts";

export interface Font {
  isBold: boolean;
  isStruck: boolean;
  isRaised: boolean;
}

export const PLAIN_FONT: Font = { isBold: false, isStruck: false, isRaised: false };

/** A run with no font of its own takes the cell's. */
export interface Run {
  text: string;
  font: Font | null;
}

interface JoinedRuns {
  text: string;
  isBold: boolean;
  isStruck: boolean;
}

/** One long text can stand in every cell of a sheet, so it is joined only once for each kind of font. */
const joined = new WeakMap<Run[], JoinedRuns[]>();

/** A text is bold or struck when all of it is. Where only a part is struck, that part was taken back and is left out. */
export function joinRuns(runs: Run[], { isBold, isStruck }: Font): JoinedRuns {
  const byFont = joined.get(runs) ?? [];
  joined.set(runs, byFont);
  const kind = Number(isBold) + 2 * Number(isStruck);
  byFont[kind] ??= join(runs, { isBold, isStruck, isRaised: false });
  return byFont[kind];
}

function join(runs: Run[], cellFont: Font): JoinedRuns {
  const fontOf = ({ font }: Run): Font => font ?? cellFont;
  const fonts = runs.filter((run) => run.text.trim() !== "" && !fontOf(run).isRaised).map(fontOf);
  const isStruck = fonts.length > 0 && fonts.every((font) => font.isStruck);
  const isBold = fonts.length > 0 && fonts.every((font) => font.isBold);
  const kept = runs.filter((run) => isStruck || !fontOf(run).isStruck);
  return { text: kept.map((run) => (fontOf(run).isRaised ? raised(run.text) : run.text)).join(""), isBold, isStruck };
}
