// Guesses that only affect how a sheet is drawn. What a cell means is decided on the server.

const NUMBER = /^[-−+(<>~]?\s?\d[\d\s.,'’]*[%)]?$/;
const YEAR = /^(?:(?:FY|CY)\s?'?(?:20)?\d\d|20[0-4]\d(?:[-–/](?:20)?\d\d)?)$/i;

export function looksNumeric(text: string): boolean {
  return NUMBER.test(text);
}

/** Whether a cell starts with a number, perhaps after a short word or a sign: "1 240", "ca. 40 t", "€ 3.5m". */
export function holdsFigure(text: string): boolean {
  return text.length <= 40 && /^(?:\p{L}{1,3}\.?\s|[^\p{L}\d]{1,3})?\d/u.test(text);
}

/** Whether a row heads columns with years. One year is not enough, because 2020 may be a quantity. */
export function isYearHeading(cells: string[]): boolean {
  const years = cells.filter((text) => YEAR.test(text.trim()));
  return years.length > 1 && cells.every((text) => years.includes(text) || !looksNumeric(text));
}

/** The column that names the rows: of the first three, the one with the most words. */
export function labelColumnOf(rows: string[][]): number {
  const letters = [0, 1, 2].map((column) =>
    rows.reduce((sum, { [column]: text = "" }) => sum + (holdsFigure(text) ? 0 : Math.min(text.length, 30)), 0),
  );
  return letters.indexOf(Math.max(...letters));
}
