import type { ReactNode } from "react";
import type { Session } from "../lib/session.ts";

export function Footer({ operator: { contact, privacy, terms } }: Pick<Session, "operator">): ReactNode {
  const links = Object.entries({ Contact: contact, Privacy: privacy, Terms: terms }).flatMap(([label, href]) =>
    href ? { label, href } : [],
  );
  if (links.length === 0) return null;
  return (
    <footer className="mx-auto flex w-full max-w-7xl gap-5 px-4 pb-5 text-muted-foreground text-xs sm:px-6 print:hidden">
      {links.map(({ label, href }) => (
        <a key={label} href={href} rel="noreferrer" className="py-1 hover:text-foreground hover:underline">
          {label}
        </a>
      ))}
    </footer>
  );
}
