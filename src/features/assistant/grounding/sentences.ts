const NO_END = String.raw`(?<!\b(?:approx|ca|vs|e\.g|i\.e|incl|Mio|Mrd|No)\.)(?<!^[ \t]*\d{1,2}\.)`;
const BOUNDARY = new RegExp(String.raw`(?<=\n|[。！？]|[.!?][*_)"”]{0,3}${NO_END} )`, "m");

/**
 * Splits text without dropping any character. The end of a sentence is found without looking ahead, so the result is
 * the same however a stream is divided into chunks.
 */
export function splitSentences(text: string): string[] {
  return text.split(BOUNDARY);
}

/** Converts a digit of any script to ASCII. Unicode stores each script's digits in order from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Removes invisible characters and formatting inside numbers, so that we check the same digits that the user sees. */
export function normalise(text: string): string {
  return text
    .toWellFormed()
    .replace(/(?![\n\t])[\p{Cc}\p{Cf}\\`]/gu, "")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/(?<=\d[.,]?)[*_~]+(?=[.,]?\d)/g, "");
}
