import type { LanguagePack } from "../../pack.ts";

export const JAPANESE: LanguagePack = { name: "Japanese", script: "japanese", decimal: ".", terms: [] };
