const NO_END = String.raw`(?<!\b(?:approx|ca|vs|e\.g|i\.e|incl|Mio|Mrd|No)\.)(?<!^[ \t]*\d{1,2}\.)`;
const BOUNDARY = new RegExp(String.raw`(?<=\n|[。！？]|[.!?][*_)"”]{0,3}${NO_END} )`, "m");

/** The pieces join up to the text again. A boundary depends only on what precedes it, so a stream can be cut at it. */
export function splitSentences(text: string): string[] {
  return text.split(BOUNDARY);
}

/** Other scripts' digits, as ours. Every block of them runs from 0 to 9. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Takes out whatever would let a reader see other digits than the checker does. */
export function normalise(text: string): string {
  return text
    .toWellFormed()
    .replace(/(?![\n\t])[\p{Cc}\p{Cf}\\`]/gu, "")
    .replace(/(?![0-9])\p{Nd}/gu, asciiDigit)
    .replace(/(?<=\d[.,]?)[*_~]+(?=[.,]?\d)/g, "");
}
