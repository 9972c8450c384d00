import type { ReactNode } from "react";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { Line } from "../../../src/core/reading/model/types.ts";
import { Card, CardHeader } from "../../ui/card.tsx";
import { describeConfirmations } from "./answers.ts";

export function AnswersCard({ confirmations, lines }: { confirmations: Confirmations; lines: Line[] }): ReactNode {
  const described = describeConfirmations(confirmations, lines);
  if (described.length === 0) return null;
  return (
    <Card id="answers">
      <CardHeader title="Said about the file" description="The file did not say this. The person who sent it did." />
      <ul className="divide-y text-[0.8125rem]">
        {described.map(({ subject, says }, index) => (
          <li key={index} className="wrap-anywhere px-4 py-2">
            <span className="text-muted-foreground">{subject}:</span> {says}
          </li>
        ))}
      </ul>
    </Card>
  );
}
