/** Shortens text to at most `length` characters, and ends it with "…" if it was cut. */
export function truncate(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).toWellFormed()}…`;
}
