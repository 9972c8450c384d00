import { createContext, type RefObject, use } from "react";
import type { MetricId } from "../../../src/core/metrics/catalogue.ts";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import type { Preview } from "../../../src/features/uploads/preview.ts";
import type { ClickedCell } from "../../report/trace/sheet-grid.tsx";
import type { Answer, Edit } from "../draft/edits.ts";
import type { Row, RowInputs } from "./rows.ts";

/** The row that is being worked on. */
export interface Focus {
  metric: MetricId;
  /** True if the row has a figure and the person wants to give another. */
  isChanging?: boolean;
  /** True if the person's own action led here, so that the row should take the keyboard focus. */
  takesKeyboard?: boolean;
  /** A cell to show in place of the row's own. */
  cell?: string;
  /** The cell that was just clicked for this row. */
  clicked?: ClickedCell;
  /** True if the next cell that is clicked is added to the picked ones. */
  isAdding?: boolean;
}

/** What every part of the checklist page needs. */
export interface Work extends RowInputs {
  /** Null in a private check. */
  link: LinkView | null;
  reading: Preview;
  hasFile: boolean;
  focus: Focus | null;
  setFocus: (focus: Focus | null) => void;
  edit: (...edits: Edit[]) => void;
  /** Gives or removes the answer of a row. After an answer, the next open row gets the focus. */
  answer: (row: Row, answer: Answer | null, shown?: string) => void;
  pickCell: (row: Row, clicked: ClickedCell) => void;
  /** Saves a figure that was typed but not confirmed, before its row closes. It gives false if the form has a question. */
  saveTyped: RefObject<(() => boolean) | null>;
  moveOn: (from: Row) => void;
  openBills: () => void;
  /** Null where the file stands beside the checklist. On a narrow screen, it opens the file over the page. */
  showFile: (() => void) | null;
}

export const WorkContext = createContext<Work | null>(null);

export function useWork(): Work {
  const work = use(WorkContext);
  if (!work) throw new Error("This component belongs inside the checklist's Workspace.");
  return work;
}

/** Whether a click on a cell of the file answers this row. A figure that was read or typed is not replaced by accident. */
export function takesCell(row: Row, focus: Focus | null): boolean {
  if (focus?.metric !== row.metric) return false;
  return (
    Boolean(focus.isChanging) ||
    row.answer?.kind === "pick" ||
    (row.state !== "answered" && row.state !== "unavailable")
  );
}
