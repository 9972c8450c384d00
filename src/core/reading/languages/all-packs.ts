import type { LanguagePack } from "./model/pack.ts";
import { CHINESE_SIMPLIFIED } from "./packs/chinese-simplified/chinese-simplified.ts";
import { CHINESE_TRADITIONAL } from "./packs/chinese-traditional/chinese-traditional.ts";
import { DUTCH } from "./packs/dutch/dutch.ts";
import { ENGLISH } from "./packs/english/english.ts";
import { FRENCH } from "./packs/french/french.ts";
import { GERMAN } from "./packs/german/german.ts";
import { INDONESIAN } from "./packs/indonesian/indonesian.ts";
import { ITALIAN } from "./packs/italian/italian.ts";
import { JAPANESE } from "./packs/japanese/japanese.ts";
import { KOREAN } from "./packs/korean/korean.ts";
import { POLISH } from "./packs/polish/polish.ts";
import { PORTUGUESE } from "./packs/portuguese/portuguese.ts";
import { SPANISH } from "./packs/spanish/spanish.ts";
import { SWEDISH } from "./packs/swedish/swedish.ts";
import { TURKISH } from "./packs/turkish/turkish.ts";
import { VIETNAMESE } from "./packs/vietnamese/vietnamese.ts";

/** Where two packs know a table equally well, the earlier one is chosen. */
export const PACKS: readonly LanguagePack[] = [
  ENGLISH,
  GERMAN,
  FRENCH,
  SPANISH,
  ITALIAN,
  PORTUGUESE,
  DUTCH,
  SWEDISH,
  POLISH,
  TURKISH,
  VIETNAMESE,
  INDONESIAN,
  CHINESE_SIMPLIFIED,
  CHINESE_TRADITIONAL,
  JAPANESE,
  KOREAN,
];
