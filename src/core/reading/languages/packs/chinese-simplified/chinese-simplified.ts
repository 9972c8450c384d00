import type { LanguagePack } from "../../model/pack.ts";
import { GJ, type UnitRow } from "../../model/units.ts";
import { CHINESE } from "../chinese-traditional/chinese-traditional.ts";
import { CHINESE_REWRITES, OTHER_CATEGORIES } from "../chinese-traditional/rewrites.ts";
import { CHINESE_UNITS } from "../chinese-traditional/units.ts";
import { simplify } from "./characters.ts";

/**
 * Hong Kong writes the mainland's terms in traditional characters, so the two scripts share one vocabulary. It is kept
 * in the traditional script, because each of its characters has one simplified form, and the reverse is not true.
 */
export const CHINESE_SIMPLIFIED: LanguagePack = {
  ...CHINESE,
  name: "Simplified Chinese",
  terms: CHINESE.terms.map(([tags, phrases]) => [tags, simplify(phrases)]),
  units: [
    ...CHINESE_UNITS.map((row) => row.with(2, simplify(row[2])) as UnitRow),
    ["energy", GJ / 1e3, "兆焦, 兆焦耳"],
    ["money", 1, "元", "CNY"],
  ],
  scales: CHINESE.scales.map(([factor, spellings]) => [factor, simplify(spellings)]),
  placeholders: simplify(CHINESE.placeholders),
  rewrites: [...CHINESE_REWRITES, ...OTHER_CATEGORIES].map(([pattern, replacement]) => [
    new RegExp(simplify(pattern.source), pattern.flags),
    simplify(replacement),
  ]),
};
