import type { LanguagePack } from "../../pack.ts";

export const INDONESIAN: LanguagePack = { name: "Indonesian", script: "latin", decimal: ",", terms: [] };
