import { expect, test } from "vitest";
import { CODE_PAGE_SAMPLES, encodeAs } from "./saved-files.ts";
import { textsOf } from "./workbook.ts";

test.each(CODE_PAGE_SAMPLES)("%s is told from %s alone", (encoding, words) => {
  expect(textsOf(encodeAs(encoding, `Item;2024\r\n${words};12\r\n`))[1]).toEqual([words, "12"]);
});

test("where two code pages read equally well, a Macintosh's line ends decide", () => {
  expect(textsOf(encodeAs("macintosh", "Horas de formación;12\rTotal;12\r"))[0]?.[0]).toBe("Horas de formación");
  expect(textsOf(encodeAs("windows-1252", "Emissions—total;12\r\nOther;1\r\n"))[0]?.[0]).toBe("Emissions—total");
});
