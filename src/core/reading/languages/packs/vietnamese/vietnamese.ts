import type { LanguagePack } from "../../pack.ts";

export const VIETNAMESE: LanguagePack = { name: "Vietnamese", script: "latin", decimal: ",", terms: [] };
