import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useCanWrite } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";

const STEPS: { title: string; text: string; link?: { to: string; label: string } }[] = [
  {
    title: "Ask your companies",
    text: "Each gets a link to a short checklist. It answers with a file that it already has, or by typing.",
    link: { to: "/investor/request", label: "Request figures" },
  },
  {
    title: "Say what you hold or spend",
    text: "Your stake, loan or spend decides which share of each company's emissions is yours.",
    link: { to: "/investor/portfolio/positions", label: "Add positions" },
  },
  {
    title: "Come back here",
    text: "As the answers arrive, this page shows your footprint, its trend, and what needs attention.",
  },
];

export function FirstSteps(): ReactNode {
  const canWrite = useCanWrite();
  return (
    <Card>
      <CardHeader title="Three steps to your footprint" />
      <ol className="grid max-md:divide-y md:grid-cols-3 md:divide-x">
        {STEPS.map(({ title, text, link }, index) => (
          <li key={title} className="flex flex-col items-start gap-1.5 p-5">
            <span
              aria-hidden
              className="mb-1 grid size-7 place-items-center rounded-full bg-primary-soft font-semibold text-primary"
            >
              {index + 1}
            </span>
            <h3 className="font-medium">{title}</h3>
            <p className="mb-auto text-muted-foreground">{text}</p>
            {link && canWrite && (
              <Button asChild variant={index === 0 ? "default" : "outline"} className="mt-2">
                <Link to={link.to}>{link.label}</Link>
              </Button>
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}
