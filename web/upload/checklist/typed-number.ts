export type TypedNumber =
  | { value: number }
  /** "1.250" may be either. The reading with the mark as a thousands separator comes first. */
  | { either: [grouped: number, decimal: number] }
  | { problem: string };

const NOT_A_NUMBER = { problem: "Type just the number, such as 1250 or 12.5." };

/** The decimal mark of the browser's language. */
export function localDecimalMark(): string {
  return (1.5).toLocaleString().includes(",") ? "," : ".";
}

/**
 * Reads a number as people type it, with a decimal point or a decimal comma. One mark before exactly three digits is a
 * thousands separator if it is that in the person's own language. Otherwise the person has to say which was meant.
 */
export function readTypedNumber(typed: string, localMark: string): TypedNumber {
  const text = typed.normalize("NFKC").trim().replace("−", "-");
  if (text === "") return { problem: "Type the figure. If it is none, type 0." };
  const sign = text.startsWith("-") ? -1 : 1;
  const digits = text.replace(/^[-+]/, "");
  if (digits.replace(/\D/g, "").length > 15) return { problem: "This number has too many digits." };

  const asGrouped = /^[1-9]\d{0,2}([.,\s'’])(?:\d{2,3}\1)*\d{3}$/.test(digits)
    ? Number(digits.replace(/\D/g, ""))
    : null;
  const [, whole = "", separator, mark, fraction] =
    /^(\d*|[1-9]\d{0,2}([.,\s'’])(?:\d{2,3}\2)*\d{3})(?:([.,])(\d+))?$/.exec(digits) ?? [];
  const isDecimal = mark ? mark !== separator : whole !== "" && !separator;
  const asDecimal = isDecimal ? Number(`${whole.replace(/\D/g, "")}.${fraction ?? 0}`) : null;

  if (asGrouped !== null && asDecimal !== null && mark === localMark)
    return { either: [sign * asGrouped, sign * asDecimal] };
  const value = asGrouped ?? asDecimal;
  return value === null ? NOT_A_NUMBER : { value: sign * value + 0 };
}
