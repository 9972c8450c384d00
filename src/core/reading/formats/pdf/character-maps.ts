/**
 * Gives one of PDF.js's character maps, without which much Chinese, Japanese and Korean text is lost. This version reads
 * it from the installed package. Every bundle replaces this module with one that holds the maps: see
 * cli/local/character-maps.ts.
 */
export function characterMap(fileName: string): Uint8Array | undefined {
  const { existsSync, readFileSync } = process.getBuiltinModule("fs");
  const { createRequire } = process.getBuiltinModule("module");
  const folder = createRequire(import.meta.url)
    .resolve("pdfjs-dist/package.json")
    .replace(/package\.json$/, "cmaps/");
  const isKnown = /^[\w-]+\.bcmap$/.test(fileName) && existsSync(folder + fileName);
  return isKnown ? new Uint8Array(readFileSync(folder + fileName)) : undefined;
}
