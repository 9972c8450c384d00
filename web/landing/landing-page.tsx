import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { homePath, sessionQuery } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { FEATURES, STEPS } from "./copy.ts";
import { TraceExample } from "./trace-example.tsx";

export function LandingPage(): ReactNode {
  const user = useQuery(sessionQuery).data?.user ?? null;
  const start = (
    <Button asChild size="lg">
      <Link to={user ? homePath(user) : "/sign-up"}>
        {user ? "Open your dashboard" : "Create an account"} <ArrowRight />
      </Link>
    </Button>
  );
  return (
    <>
      <div className="grid items-center gap-x-14 gap-y-10 pt-4 pb-14 lg:grid-cols-2 lg:pt-14 lg:pb-20">
        <div>
          <h1 className="text-balance font-semibold text-4xl leading-[1.08] tracking-[-0.03em] sm:text-5xl">
            Supplier ESG figures, each one traced to its cell
          </h1>
          <p className="mt-5 max-w-xl text-lg text-muted-foreground leading-relaxed">
            Send a supplier a link. They upload the spreadsheet they already have. Aletheia reads it, checks it against
            GRI and seals it, so that both of you can show later exactly what was reported.
          </p>
          <div className="mt-8 flex flex-wrap gap-3">
            {start}
            <Button asChild size="lg" variant="outline">
              <a href="#how-it-works">How it works</a>
            </Button>
          </div>
        </div>
        <TraceExample />
      </div>

      <Band id="how-it-works" title="How it works">
        <ol className="grid gap-8 sm:grid-cols-2 xl:grid-cols-4">
          {STEPS.map(({ who, title, text }, index) => (
            <li key={title}>
              <p className="font-medium text-primary text-xs tabular-nums">
                {index + 1} · {who}
              </p>
              <h3 className="mt-1.5 font-semibold text-base">{title}</h3>
              <p className="mt-1.5 text-muted-foreground leading-relaxed">{text}</p>
            </li>
          ))}
        </ol>
      </Band>

      <Band id="features" title="What you can rely on">
        <dl className="-my-4 divide-y">
          {FEATURES.map(({ title, text }) => (
            <div key={title} className="grid gap-x-8 gap-y-1 py-4 sm:grid-cols-[15rem_1fr]">
              <dt className="font-semibold text-base">{title}</dt>
              <dd className="text-muted-foreground leading-relaxed">{text}</dd>
            </div>
          ))}
        </dl>
      </Band>

      <Band id="start" title="Try it on your own file">
        <div className="flex flex-wrap items-center justify-between gap-x-10 gap-y-5">
          <p className="max-w-lg text-base text-muted-foreground leading-relaxed">
            A private check reads a spreadsheet and shows its figures, findings and GRI coverage. No investor sees it,
            and you can delete it afterwards.{!user && " It needs an account."}
          </p>
          <Button asChild size="lg">
            <Link to="/upload">Run a private check</Link>
          </Button>
        </div>
      </Band>

      <footer className="flex flex-wrap justify-between gap-x-10 gap-y-3 border-t pt-6 text-[0.8125rem] text-muted-foreground">
        <p className="max-w-xl">
          Aletheia reports which GRI disclosures a table covers. It is no audit, and is not affiliated with the Global
          Reporting Initiative.
        </p>
        <nav aria-label="Footer" className="flex flex-wrap gap-x-5 gap-y-2 [&_a:hover]:text-foreground">
          <Link to="/verify">Verify a receipt</Link>
          <a href="/api/template?format=xlsx">Optional template</a>
          <a href="/api/openapi.json">API description</a>
        </nav>
      </footer>
    </>
  );
}

function Band({ id, title, children }: { id: string; title: string; children: ReactNode }): ReactNode {
  return (
    <section id={id} className="grid gap-x-10 gap-y-7 border-t py-12 lg:grid-cols-[14rem_1fr]">
      <h2 className="font-semibold text-xl tracking-tight">{title}</h2>
      <div>{children}</div>
    </section>
  );
}
