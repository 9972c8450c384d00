import type { LanguagePack } from "../../pack.ts";

export const CHINESE_SIMPLIFIED: LanguagePack = { name: "Simplified Chinese", script: "han", decimal: ".", terms: [] };
