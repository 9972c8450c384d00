import type { LanguagePack } from "../../model/pack.ts";
import { GJ } from "../../model/units.ts";
import { CHINESE_ENVIRONMENT } from "./environment.ts";
import { CHINESE_FRAMING } from "./framing.ts";
import { CHINESE_PEOPLE } from "./people.ts";
import { BARE_ISO_CATEGORY, CHINESE_REWRITES, OTHER_CATEGORIES } from "./rewrites.ts";
import { CHINESE_SCALES, CHINESE_UNITS } from "./units.ts";

/** The words of every region, in traditional characters. The simplified pack is made from them too. */
export const CHINESE = {
  script: "han",
  decimal: ".",
  terms: [...CHINESE_ENVIRONMENT, ...CHINESE_PEOPLE, ...CHINESE_FRAMING],
  scales: CHINESE_SCALES,
  months: Array.from({ length: 12 }, (_, i) =>
    [i + 1, `${i + 1}`.padStart(2, "0")].map((number) => `${number}月, ${number}月份`).join(),
  ),
  placeholders: `無, 暫無, 無數據, 無資料, 暫無數據, 不適用, 不涉及, 未統計, 未披露, 未揭露, 未盤查, 未計算, 未提供, 未收集,
    未核算, 尚未統計, 尚未盤查, 盤查中, 統計中, 待定, 待補, 待確認, 待查證, 缺, 不詳, 未知, 沒有數據`,
} satisfies Partial<LanguagePack>;

export const CHINESE_TRADITIONAL: LanguagePack = {
  ...CHINESE,
  name: "Traditional Chinese",
  units: [
    ...CHINESE_UNITS,
    // Marked as unclear, because the prefix means "tera" in Taiwan but "mega" in Hong Kong.
    ["energy", GJ * 1e3, "兆焦, 兆焦耳", "unclear"],
    // No currency is set, because Taiwan's dollar, Hong Kong's dollar and the yuan share this name.
    ["money", 1, "元"],
  ],
  // Convert Taiwan's years, where year 1 is 1912. The era's name is often left out.
  eras: [
    [/(?:中華)?民國 ?(\d{2,3})(?!\d)/g, 1911],
    [/(?<![\d.,])(1[0-2]\d)(?= ?年)/g, 1911],
    [/(?<=^|[~至(:] ?)(1[0-2]\d)(?=[/-][01]?\d(?![\d%])|\.\d\d?\.\d| ?Q[1-4])/g, 1911],
  ],
  // Read 仟元 as thousands of Taiwan dollars, because only Taiwan writes "thousand" with this character.
  rewrites: [[/(?<![幣美港歐] ?)仟元/g, "千元新台幣"], ...CHINESE_REWRITES, BARE_ISO_CATEGORY, ...OTHER_CATEGORIES],
};
