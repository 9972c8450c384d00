import * as fc from "fast-check";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import Markdown from "react-markdown";
import { expect, test } from "vitest";
import type { Grounding } from "../grounding/known.ts";
import { AnswerWriter } from "./answer-writer.ts";

const grounding: Grounding = {
  numbers: [{ value: 1100, unit: "tCO2e" }],
  years: [],
  names: [],
  sheets: [{ name: null, rows: 5, columns: 5 }],
};

function written(chunks: string[]) {
  const writer = new AnswerWriter(grounding, () => undefined);
  for (const chunk of chunks) writer.write(chunk);
  writer.endReply();
  return writer.answer.message;
}

const piece = fc.constantFrom(
  ...[
    "!",
    "[",
    "]",
    "(",
    ")",
    "<",
    ">",
    "\\",
    "`",
    "&#55;",
    ". ",
    "\n",
    " ",
    ":",
    "*",
    "1,100",
    "77",
    "approx. ",
    "C3",
  ],
  ...["https://example.com/a", "![a](https://example.com/a.png)", "[a]: https://example.com", "<img src=x>", "[C3]"],
  ...["[a](javascript:alert(1))", "[7](#cell=C3)", "<https://example.com>"],
);
const text = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(""));

test("where a stream is cut makes no difference to the answer", async () => {
  await fc.assert(
    fc.property(text, (whole) => written([...whole]) === written([whole])),
    { seed: 5, numRuns: 300 },
  );
});

test("whatever the model writes, any Markdown renderer gets no image, and no link but ours", async () => {
  const property = fc.property(text, (whole) => {
    const html = renderToStaticMarkup(createElement(Markdown, null, written([whole])));
    expect(html).not.toContain("<img");
    for (const [, href] of html.matchAll(/href="([^"]*)"/g)) expect(href).toMatch(/^#(unverified|cell=C3)$/);
  });
  await fc.assert(property, { seed: 5, numRuns: 500 });
});
