import type { LanguagePack } from "../../pack.ts";

export const TURKISH: LanguagePack = { name: "Turkish", script: "latin", decimal: ",", terms: [] };
