import type { LanguagePack } from "../../pack.ts";

export const POLISH: LanguagePack = { name: "Polish", script: "latin", decimal: ",", terms: [] };
