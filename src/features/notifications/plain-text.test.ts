import { expect, test } from "vitest";
import { nameWithoutLinks, withoutLinks } from "./plain-text.ts";

test.each([
  ["https://a.example/x", "https[:]//a[.]example/x"],
  ["HTTP://203.0.113.7/pay", "HTTP[:]//203[.]0[.]113[.]7/pay"],
  ["write to jo@bank.example", "write to jo@bank[.]example"],
  ["bücher.example or 例え.テスト", "bücher[.]example or 例え[.]テスト"],
])("%s is no link", (typed, mailed) => {
  expect(withoutLinks(typed)).toBe(mailed);
});

test.each(["Thanks. We need it by 31.03.2027.", "About 1.5 t, e.g. diesel.", "请填写。谢谢"])("%s stays", (text) => {
  expect(withoutLinks(text)).toBe(text);
});

test("a name loses only what is plainly a link", () => {
  expect(["Shop.example", "Pay at shop.example/now"].map(nameWithoutLinks)).toEqual([
    "Shop.example",
    "Pay at shop[.]example/now",
  ]);
});
