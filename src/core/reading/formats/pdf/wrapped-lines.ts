import type { Frame } from "./columns.ts";
import type { Fragment } from "./fragments.ts";
import { baseOf, overlap, topOf, width } from "./geometry.ts";

const OPEN_END =
  /(?:[-,&/+(、，・]|\b(?:and|or|of|the|in|to|for|from|per|by|with|on|at|de|des|du|et|und|der|von|di|e|y))$/;
const GOES_ON = /^(?:\p{Ll}|[(（&/+])/u;
const STARTS_ITEM = /^(?:[-–•]|of which|o\/w|thereof|dont|davon|di cui|waarvan|varav|\(?(?:[ivx]+|[a-z])[.)] )/i;

export const isBullet = ({ text }: Fragment): boolean => text.startsWith("•");

/** What is known of a column while its lines are joined. */
interface Setting extends Frame {
  lines: Fragment[];
  /** The distance between the two closest rows. Lines that are closer than that are in one cell. */
  rowPitch: number;
  widest: number;
  /** Some cell is drawn whole before its row's figures, though it goes on below them. Then every cell is. */
  isDrawnByCell: boolean;
}

/** Joins the lines of a column of labels, which come from the top down, into cells. */
export function cellsOf(lines: Fragment[], frame: Frame): Fragment[][] {
  const { body, size, isDrawnByRow } = frame;
  const pitches = body.rows.slice(1).map((row, i) => baseOf(row) - baseOf(body.rows[i] ?? []));
  const setting: Setting = {
    ...frame,
    lines,
    rowPitch: pitches.length > 0 ? Math.min(...pitches) : 1.5 * size,
    widest: Math.max(...lines.map(width)),
    isDrawnByCell: isDrawnByRow && lines.some((line) => hangsBelowItsRow(line, frame)),
  };
  const cells: Fragment[][] = [];
  for (const [at, line] of lines.entries()) {
    const cell = cells.at(-1);
    if (cell && continues(cell, at, setting)) cell.push(line);
    else cells.push([line]);
  }
  return cells;
}

/** The row whose figures are drawn next after a line. */
const rowDrawnAfter = ({ rank }: Fragment, { body }: Frame): Fragment[] | undefined =>
  body.rows.find((row) => (row[0] as Fragment).rank > rank);

function hangsBelowItsRow(line: Fragment, frame: Frame): boolean {
  const row = rowDrawnAfter(line, frame);
  return row !== undefined && line.base > baseOf(row) + 0.35 * frame.size && (row[0] as Fragment).rank - line.rank < 25;
}

function continues(cell: Fragment[], at: number, setting: Setting): boolean {
  const { body, size, lines, isDrawnByRow } = setting;
  const [last, line] = [cell.at(-1) as Fragment, lines[at] as Fragment];
  const pitch = line.base - last.base;
  if (pitch < 0.5 * size) return true;
  if (pitch > 2 * Math.max(size, last.size) || overlap(last, line) < -size) return false;
  const isDrawnNext = isDrawnByRow && line.rank === last.rank + 1;
  if (isDrawnNext && (isWithinRow(last, at, setting) || isListed(cell, line, setting))) return true;
  if (pitch > 1.65 * Math.max(size, last.size)) return false;

  const near = 0.35 * size;
  const passed = body.rows.findLast((row) => baseOf(row) > topOf(cell) - near && baseOf(row) < line.base - near);
  if (!passed) return beginsLabel(cell, line, setting);
  if (isDrawnByRow && setting.isDrawnByCell) return false;
  if (body.rows.some((row) => Math.abs(baseOf(row) - line.base) < near)) return false;
  // Figures between two lines stand in the middle of their label.
  return baseOf(passed) > last.base + near || endsLabel(cell, at, setting);
}

/** A cell that is drawn before its figures and goes on below them reaches as far above them, or begins beside them. */
function isWithinRow(upper: Fragment, at: number, setting: Setting): boolean {
  const { lines, size } = setting;
  let end = at;
  while (lines[end + 1]?.rank === (lines[end] as Fragment).rank + 1) end++;
  const last = lines[end] as Fragment;
  if (!hangsBelowItsRow(last, setting)) return false;
  const base = baseOf(rowDrawnAfter(last, setting) ?? []);
  return base - upper.base < last.base - base + 0.35 * size;
}

/** "Scope 3, including:" may be followed in its cell by a list. */
function isListed(cell: Fragment[], line: Fragment, setting: Setting): boolean {
  const opensList = isBullet(line) && /[:：]$/.test(cell.at(-1)?.text ?? "");
  const row = rowDrawnAfter(line, setting);
  const hasOwnFigures = isBullet(line) && row !== undefined && Math.abs(baseOf(row) - line.base) < 0.35 * setting.size;
  const next = setting.lines[setting.lines.indexOf(line) + 1];
  const isOneOfMany = next !== undefined && next.rank === line.rank + 1;
  return (opensList || cell.slice(1).some(isBullet)) && (!hasOwnFigures || isOneOfMany);
}

const isSameType = (a: Fragment, b: Fragment): boolean => a.font === b.font && Math.abs(a.size - b.size) < 0.1 * a.size;

const isTight = (pitch: number, { rowPitch, size }: Setting): boolean =>
  pitch < Math.min(rowPitch - 0.08 * size, 1.42 * size);

function isOpen(cell: Fragment[]): boolean {
  const text = cell.map((line) => line.text).join(" ");
  return OPEN_END.test(text) || text.split(/[(（]/).length > text.split(/[)）]/).length;
}

/** Whether the first word of a line would not have fitted at the end of the line above. */
function isFull(upper: Fragment, lower: Fragment, { widest }: Setting): boolean {
  const word = (width(lower) * Math.min(lower.text.search(/ |$/) + 1, 14)) / lower.text.length;
  return width(upper) + word > widest;
}

/** Lines above their figures are either a section's heading or the start of the label. */
function beginsLabel(cell: Fragment[], line: Fragment, setting: Setting): boolean {
  const last = cell.at(-1) as Fragment;
  if (STARTS_ITEM.test(line.text) || /[:：]$/.test(last.text)) return false;
  if (isOpen(cell)) return true;
  const [pitch, goesOn, full] = [line.base - last.base, GOES_ON.test(line.text), isFull(last, line, setting)];
  if (isTight(pitch, setting)) return goesOn || (isSameType(last, line) && (full || last.left >= line.left - 1));
  const isLong = last.text.length > 25 && pitch < 1.3 * setting.size && !setting.isDrawnByCell;
  return isSameType(last, line) && full && (goesOn || isLong);
}

/** Where a table is drawn line by line, a line below its figures ends their label, or begins what comes next. */
function endsLabel(cell: Fragment[], at: number, setting: Setting): boolean {
  const { lines, size } = setting;
  const [last, line, next] = [cell.at(-1) as Fragment, lines[at] as Fragment, lines[at + 1]];
  const pitch = line.base - last.base;
  const closer = ((next?.base ?? Infinity) - line.base - pitch) / size;
  if (closer < -0.08 || STARTS_ITEM.test(line.text)) return false;
  if (isOpen(cell) || GOES_ON.test(line.text)) return true;
  return closer > 0.08 && isSameType(last, line) && isTight(pitch, setting) && isFull(last, line, setting);
}
