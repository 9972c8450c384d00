import type { LanguagePack } from "../../pack.ts";

export const SWEDISH: LanguagePack = { name: "Swedish", script: "latin", decimal: ",", terms: [] };
