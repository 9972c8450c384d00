import type { LanguagePack } from "../../pack.ts";

export const CHINESE_TRADITIONAL: LanguagePack = {
  name: "Traditional Chinese",
  script: "han",
  decimal: ".",
  terms: [],
};
