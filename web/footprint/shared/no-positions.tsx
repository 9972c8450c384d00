import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useCanWrite } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Card } from "../../ui/card.tsx";
import { EmptyState } from "../../ui/states.tsx";

export function NoPositions({ what, period }: { what: string; period: string }): ReactNode {
  const action = useCanWrite() && (
    <Button asChild>
      <Link to="/investor/portfolio/positions" search={{ period }}>
        Enter positions
      </Link>
    </Button>
  );
  return (
    <Card>
      <EmptyState title={`No ${what} for ${period}`} action={action}>
        Your share of a company's emissions follows from what you hold, lend or spend there.
      </EmptyState>
    </Card>
  );
}
