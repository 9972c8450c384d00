import type { LanguagePack } from "../../pack.ts";

export const DUTCH: LanguagePack = { name: "Dutch", script: "latin", decimal: ",", terms: [] };
