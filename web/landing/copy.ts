export const STEPS = [
  {
    who: "Investor",
    title: "Request",
    text: "Create one link, or one for each supplier on a pasted list, with a reporting year and a due date.",
  },
  {
    who: "Supplier",
    title: "Preview",
    text: "Drop in an Excel, OpenDocument or CSV file, see what was read, and settle any doubt before anything is submitted.",
  },
  {
    who: "Supplier",
    title: "Seal",
    text: "The file's hash goes into a signed, append-only log. Both sides get the report and its receipt.",
  },
  {
    who: "Investor",
    title: "Compare",
    text: "See suppliers side by side for a year, and export each figure with its unit, cell and hash.",
  },
];

export const FEATURES = [
  {
    title: "No template needed",
    text: "Years across or down, monthly ledgers, units in a header or a column, decimal commas. The table is read as it was written.",
  },
  {
    title: "Every figure has a cell",
    text: "Code reads, converts and scores. Click a figure to see its cells and its conversion. Where Gemini is switched on, it writes prose and answers questions; no figure in a report comes from it.",
  },
  {
    title: "Doubts are shown",
    text: "A missing unit, a total that does not add up or a thousandfold jump becomes a finding. The supplier can settle it or explain it.",
  },
  {
    title: "A receipt anyone can check",
    text: "It proves, offline, that this very file was logged for this request, and exposes a changed file or a rewritten history. It does not prove that the figures are true.",
  },
  {
    title: "A copy beyond this server",
    text: "Where IPFS is switched on, each sealed file is pinned there: as it is for a public request, and encrypted for a confidential one. The supplier is told which before uploading.",
  },
  {
    title: "Corrections keep the past",
    text: "A sealed report never changes. A correction is a new report that supersedes it, with each changed figure shown.",
  },
];
