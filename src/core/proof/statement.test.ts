import * as fc from "fast-check";
import { expect, test } from "vitest";
import { canonicalJson } from "./statement.ts";

test("canonical JSON sorts keys by UTF-16 unit, and spells numbers as RFC 8785 does", () => {
  const value = { b: [1e21, 0.1, -0, undefined], 10: "é\n", 9: null, "\u{1F600}": 1, "\uFB33": 2, gone: undefined };
  expect(canonicalJson(value)).toBe('{"10":"é\\n","9":null,"b":[1e+21,0.1,0,null],"\u{1F600}":1,"\uFB33":2}');
});

test("a value and its stored copy have the same canonical form", async () => {
  const survives = (value) => canonicalJson(JSON.parse(JSON.stringify(value))) === canonicalJson(value);
  await fc.assert(fc.property(fc.jsonValue({ stringUnit: "binary" }), survives), { seed: 1, numRuns: 300 });
});
