/** The endings of companies' names. A dot in one is optional. */
const FORMS =
  "ltd, ltda, limited, inc, llc, plc, corp, corporation, gmbh, ag, se, kg, ab, oy, s.a, s.l, s.a.s, s.r.l, s.p.a, sarl, b.v, n.v, bhd, berhad";

const PATTERN = FORMS.split(", ")
  .map((form) => form.replaceAll(".", "\\.?"))
  .join("|");

/** Matches the legal form at the end of a name. */
export const LEGAL_FORM = new RegExp(`\\b(?:${PATTERN})\\.?\\s*$`, "i");
