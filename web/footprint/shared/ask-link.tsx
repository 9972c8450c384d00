import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { metricsToAsk } from "../../../src/core/frameworks/holdings/gaps.ts";
import { useCanWrite } from "../../lib/session.ts";

interface AskLinkProps {
  company: { companyId: string; name: string };
  period: string;
  gaps: string[];
}

/** Opens the request form for one company, with the metrics that would close its gaps. */
export function AskLink({ company, period, gaps }: AskLinkProps): ReactNode {
  const metrics = metricsToAsk(gaps);
  if (!useCanWrite() || metrics.length === 0) return null;
  return (
    <Link
      to="/investor/request"
      search={{ company: company.companyId, period, metrics: metrics.join() }}
      preload={false}
      className="link whitespace-nowrap print:hidden"
    >
      Ask<span className="sr-only"> {company.name}</span> for it
    </Link>
  );
}
