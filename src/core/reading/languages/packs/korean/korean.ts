import type { LanguagePack } from "../../pack.ts";

export const KOREAN: LanguagePack = { name: "Korean", script: "hangul", decimal: ".", terms: [] };
