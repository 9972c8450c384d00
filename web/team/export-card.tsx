import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { plural } from "../ui/format.ts";
import { QueryView } from "../ui/states.tsx";

export function ExportCard(): ReactNode {
  const query = useQuery({
    queryKey: ["team", "export"],
    queryFn: () => unwrap(api.team.export.parts.$get()),
    staleTime: 0,
  });
  return (
    <Card>
      <CardHeader
        title="Export everything"
        description="A ZIP archive that you can keep, and verify without this site."
      />
      <CardContent>
        <QueryView query={query}>
          {({ reports, parts }) => (
            <div className="grid gap-4">
              <p>
                It holds {plural(reports, "report")} with their files and receipts, and the team's members, requests,
                companies, positions and activity. Your own private checks are included. Keep it safe: its receipts open
                confidential files.
              </p>
              <div className="flex flex-wrap gap-2">
                {Array.from({ length: parts }, (_, index) => index + 1).map((part) => (
                  <Button key={part} asChild variant={parts > 1 ? "outline" : "default"}>
                    <a href={`/api/team/export?part=${part}`} download>
                      <Download aria-hidden /> {parts > 1 ? `Part ${part} of ${parts}` : "Download the archive"}
                    </a>
                  </Button>
                ))}
              </div>
            </div>
          )}
        </QueryView>
      </CardContent>
    </Card>
  );
}
