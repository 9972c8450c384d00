import type { ReactNode } from "react";
import { cn } from "../ui/cn.ts";

const FILES = import.meta.glob<string>("./pictures/*.webp", { eager: true, import: "default" });

const THEMES = { light: "dark:hidden", dark: "hidden dark:block" };

/**
 * A screenshot in the page's theme: of a phone on a narrow screen, and of a desktop otherwise. Browsers do not fetch a
 * lazy image that is hidden, so only one of the four is loaded.
 */
export function Picture({ name, alt }: { name: "overview" | "checklist"; alt: string }): ReactNode {
  return Object.entries(THEMES).map(([theme, visibility]) => (
    <picture
      key={theme}
      className={cn("w-full overflow-hidden rounded-xl border shadow-lg max-sm:max-w-xs", visibility)}
    >
      <source
        media="(max-width: 639px)"
        srcSet={FILES[`./pictures/${name}-phone-${theme}.webp`]}
        width={375}
        height={720}
      />
      <img
        src={FILES[`./pictures/${name}-${theme}.webp`]}
        alt={alt}
        width={1200}
        height={800}
        loading="lazy"
        className="h-auto w-full"
      />
    </picture>
  ));
}
