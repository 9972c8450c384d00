import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { homePath, sessionQuery } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Picture } from "./picture.tsx";

const PROMISES = [
  {
    title: "Every figure has a source",
    text: "A cell, a place on a page, a typed entry, or a calculation with its factor. No figure comes from an AI model.",
  },
  {
    title: "Missing is never zero",
    text: "Each company counts once, and each total says how much of your portfolio it covers.",
  },
  {
    title: "Nobody has to trust us",
    text: "Each report has a receipt that anyone can check offline. It proves what was sent, not that it is true.",
  },
];

export function LandingPage(): ReactNode {
  const user = useQuery(sessionQuery).data?.user ?? null;
  return (
    <div className="mx-auto grid max-w-5xl gap-16 pt-4 sm:gap-24 lg:pt-10">
      <section className="grid justify-items-center gap-5 text-center">
        <h1 className="max-w-3xl text-balance font-semibold text-4xl leading-[1.08] tracking-[-0.03em] sm:text-5xl">
          Your portfolio's ESG figures, each traced to its source
        </h1>
        <p className="max-w-xl text-balance text-lg text-muted-foreground leading-relaxed">
          Send each company a link. Get your footprint, your PCAF and SFDR reports, and a short list of whom to call.
        </p>
        <div className="mt-1 mb-5 flex flex-wrap justify-center gap-3">
          <Button asChild size="lg">
            <Link to={user ? homePath(user) : "/sign-up"}>
              {user ? "Open your dashboard" : "Create an account"} <ArrowRight />
            </Link>
          </Button>
          <Button asChild size="lg" variant="outline">
            <Link to="/upload">Try your own file</Link>
          </Button>
        </div>
        <Picture
          name="overview"
          alt="The overview of a made-up fund: its financed emissions, response rate and what needs attention"
        />
      </section>

      <section className="grid justify-items-center gap-4 text-center">
        <h2 className="text-balance font-semibold text-2xl tracking-tight sm:text-3xl">
          Suppliers bring what they have
        </h2>
        <p className="mb-5 max-w-xl text-balance text-base text-muted-foreground leading-relaxed">
          A spreadsheet, a PDF report, a few bills, or only the numbers. They need no template and no password.
        </p>
        <Picture
          name="checklist"
          alt="A made-up supplier's checklist, beside the spreadsheet that its figures were read from"
        />
      </section>

      <dl className="grid gap-8 sm:grid-cols-3">
        {PROMISES.map(({ title, text }) => (
          <div key={title}>
            <dt className="font-semibold text-base">{title}</dt>
            <dd className="mt-1.5 text-muted-foreground leading-relaxed">{text}</dd>
          </div>
        ))}
      </dl>

      <div className="flex flex-wrap justify-between gap-x-10 gap-y-3 border-t pt-6 text-[0.8125rem] text-muted-foreground">
        <p className="max-w-xl">
          The companies in the pictures are made up. Aletheia is no audit, and is not affiliated with or certified by
          GRI, PCAF or any other standard setter.
        </p>
        <nav aria-label="More" className="flex flex-wrap gap-x-5 gap-y-2 [&_a:hover]:text-foreground">
          <Link to="/verify">Verify a receipt</Link>
          <a href="/api/template?format=xlsx">Optional template</a>
          <a href="/api/openapi.json">API description</a>
        </nav>
      </div>
    </div>
  );
}
