import * as fc from "fast-check";
import { expect, test } from "vitest";
import { entriesOf, rowsOf } from "./entries.ts";

const read = (text: string) =>
  entriesOf(rowsOf(new TextEncoder().encode(text), { rows: 100, characters: 10_000 }) ?? []);
const lines = (text: string) =>
  read(text).map(({ row, supplierName, supplierEmail, period, dueAt, problem }) =>
    problem ? `${row} problem` : [row, supplierName, supplierEmail, period, dueAt].filter(Boolean).join("|"),
  );

test.each([
  ["Acme <a@x.org>\n\nb@y.org\nJust A Name", ["1|Acme|a@x.org", "3|b@y.org", "4|Just A Name"]],
  ['Acme, Inc. <a@x.org>\n"Bolt, Ltd" <b@y.org>;', ["1|Acme, Inc.|a@x.org", "2|Bolt, Ltd|b@y.org"]],
  ["Acme <a@x.org>; Bolt, Ltd <b@y.org>; c@z.org", ["1|Acme|a@x.org", "1|Bolt, Ltd|b@y.org", "1|c@z.org"]],
  ["a@x.org, b@y.org", ["1|a@x.org", "1|b@y.org"]],
  ["Acme, a@x.org, 2025, 2099-03-31\nb@y.org,Bolt", ["1|Acme|a@x.org|2025|2099-03-31", "2|Bolt|b@y.org"]],
  ["17\tAcme (UK)\tSpain\tmailto:a@x.org\tFY2025", ["1|Acme (UK)|a@x.org|FY2025"]],
  ["Bed @ Home - o'neil@x.org\nAcme (a@x.org)", ["1|Bed @ Home|o'neil@x.org", "2|Acme|a@x.org"]],
  [
    "Acme,ann.acme.org\nBolt <bolt.org>\nShop.com,s@x.org",
    ["1|Acme|ann.acme.org", "2|Bolt <bolt.org>", "3|Shop.com|s@x.org"],
  ],
  ["Acme,a@x.org,b@x.org\n12,13", ["1 problem", "2 problem"]],
  [
    "Our suppliers\nName;Company;Contact e-mail;Founded;Due date\nAnn;Acme;a@x.org;1999;31.03.2099",
    ["3|Acme|a@x.org|31.03.2099"],
  ],
  ["supplierEmail,period\nAcme <a@x.org>,2025\nann smith@x.org", ["2|Acme|a@x.org|2025", "3|ann smith@x.org"]],
  ["Lieferant\tKontakt\nAcme\ta@x.org\nBolt\t", ["2|Acme|a@x.org", "3|Bolt"]],
  ['Supplier,Email\nAcme,"a@x.org; b@x.org"', ["2 problem"]],
  ["Royal Mail\nAcme Supplier", ["1|Royal Mail", "2|Acme Supplier"]],
])("%j", (text, expected) => {
  expect(lines(text)).toEqual(expected);
});

test("no line is dropped in silence", () => {
  const line = fc.array(fc.constantFrom("Acme", "a@x.org", "2025", "<", ">", ",", ";", "\t", " ", "("), {
    maxLength: 8,
  });
  const list = fc.array(
    line.map((parts) => `x${parts.join("")}`),
    { minLength: 1, maxLength: 6 },
  );
  fc.assert(
    fc.property(list, (typed) => {
      expect(new Set(read(typed.join("\n")).map(({ row }) => row)).size).toBe(typed.length);
    }),
    { seed: 7 },
  );
});
