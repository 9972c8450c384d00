/** How pages and exports name a figure's origin. */
export const ORIGIN_LABELS = {
  read: "Read from the file",
  picked: "Picked in the file",
  entered: "Typed in",
  calculated: "Calculated",
} as const;
