import tailwindcss from "@tailwindcss/vite";
import react from "@vitejs/plugin-react";
import pdfjs from "pdfjs-dist/package.json" with { type: "json" };
import { defineConfig } from "vite";
import { embedCharacterMaps } from "./cli/local/character-maps.ts";

export default defineConfig({
  root: "web",
  plugins: [react(), tailwindcss(), embedCharacterMaps()],
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    // Never inline assets as data: URLs, because our Content Security Policy blocks those for scripts and styles.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      output: {
        // PDF.js loads its image decoders by their names, so their folder carries the version in place of a hash.
        assetFileNames: ({ names }) =>
          names.some((name) => name.includes("_nowasm_"))
            ? `assets/pdfjs-${pdfjs.version}/[name][extname]`
            : "assets/[name]-[hash][extname]",
      },
    },
  },
});
