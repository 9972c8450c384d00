import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, unwrap } from "../lib/api.ts";
import { useCanWrite } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { QueryView } from "../ui/states.tsx";
import { PositionDialog } from "./position-dialog.tsx";
import { PositionsTable } from "./positions-table.tsx";

/** The card on a company's page that lists its positions of every year. */
export function CompanyPositions({ company }: { company: { id: string; name: string } }): ReactNode {
  const canWrite = useCanWrite();
  const [isAdding, setAdding] = useState(false);
  const query = useQuery({
    queryKey: ["positions", "company", company.id],
    queryFn: () => unwrap(api.companies[":id"].positions.$get({ param: { id: company.id } })),
  });
  const add = canWrite && (
    <Button variant="outline" size="sm" className="print:hidden" onClick={() => setAdding(true)}>
      <Plus aria-hidden /> Add a position
    </Button>
  );
  return (
    <Card>
      <CardHeader title="Positions" description="What you hold, lend or spend here." actions={add} />
      <QueryView query={query}>
        {({ positions }) =>
          positions.length > 0 ? (
            <PositionsTable label={`Positions in ${company.name}`} positions={positions} by="year" />
          ) : (
            <p className="p-4 text-muted-foreground">None yet, so this company is not in your footprint.</p>
          )
        }
      </QueryView>
      {isAdding && (
        <PositionDialog
          company={{ id: company.id, name: company.name }}
          period={String(new Date().getFullYear() - 1)}
          currency={query.data?.positions[0]?.currency ?? null}
          onClose={() => setAdding(false)}
        />
      )}
    </Card>
  );
}
