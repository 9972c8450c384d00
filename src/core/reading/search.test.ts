import { expect, test } from "vitest";
import { writeXlsx } from "../spreadsheet/xlsx.ts";
import { searchFile } from "./search.ts";

const csv = (text: string) => new TextEncoder().encode(text);

test("a row is found by all the words, in any case and without accents, and rows with a number come first", () => {
  const file = csv("Sähkö ja lämpö,,\nVesi,m3,900\n,Ostettu SÄHKÖ,1200\n");
  expect(searchFile(file, "sahko").rows).toEqual([
    { cell: "B3", text: "Ostettu SÄHKÖ · 1200" },
    { cell: "A1", text: "Sähkö ja lämpö" },
  ]);
  expect(searchFile(file, " m3  vesi").rows.map(({ cell }) => cell)).toEqual(["A2"]);
  expect(searchFile(file, "vesi sahko").total).toBe(0);
  expect(searchFile(file, " ").total).toBe(0);
});

test("every sheet is searched to its end, and the list is bounded but the count is not", async () => {
  const columns = ["Name", "2025"].map((header) => ({ header, width: 20 }));
  const rows = Array.from({ length: 3000 }, (_, index) => [`Cost centre ${index}`, index]);
  const book = writeXlsx([
    { name: "Costs", columns, rows },
    { name: "Last", columns, rows: [...rows, ["Well draw", 7]] },
  ]);
  const file = new Uint8Array(await book.arrayBuffer());
  expect(searchFile(file, "well").rows).toEqual([{ cell: "Last!A3002", text: "Well draw · 7" }]);
  const many = searchFile(file, "centre");
  expect([many.rows.length, many.total]).toEqual([50, 6000]);
});
