import type { LanguagePack } from "../pack.ts";
import { CHINESE_SIMPLIFIED } from "./chinese-simplified/chinese-simplified.ts";
import { CHINESE_TRADITIONAL } from "./chinese-traditional/chinese-traditional.ts";
import { DUTCH } from "./dutch/dutch.ts";
import { ENGLISH } from "./english/english.ts";
import { FRENCH } from "./french/french.ts";
import { GERMAN } from "./german/german.ts";
import { INDONESIAN } from "./indonesian/indonesian.ts";
import { ITALIAN } from "./italian/italian.ts";
import { JAPANESE } from "./japanese/japanese.ts";
import { KOREAN } from "./korean/korean.ts";
import { POLISH } from "./polish/polish.ts";
import { PORTUGUESE } from "./portuguese/portuguese.ts";
import { SPANISH } from "./spanish/spanish.ts";
import { SWEDISH } from "./swedish/swedish.ts";
import { TURKISH } from "./turkish/turkish.ts";
import { VIETNAMESE } from "./vietnamese/vietnamese.ts";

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
