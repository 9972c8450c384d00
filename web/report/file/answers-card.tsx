import type { ReactNode } from "react";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { Line } from "../../../src/core/reading/model/types.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { describeConfirmations } from "./answers.ts";

interface AnswersCardProps {
  title: string;
  description: string;
  confirmations: Confirmations;
  lines: Line[];
  /** Set only in a preview, where the supplier can still undo an answer. */
  onChange?: (confirmations: Confirmations) => void;
}

export function AnswersCard({ title, description, confirmations, lines, onChange }: AnswersCardProps): ReactNode {
  const described = describeConfirmations(confirmations, lines);
  if (described.length === 0) return null;
  return (
    <Card id="answers">
      <CardHeader title={title} description={description} />
      <ul className="divide-y text-[0.8125rem]">
        {described.map(({ subject, says, without }, index) => (
          <li key={index} className="flex min-h-10 items-center justify-between gap-3 px-4 py-1">
            <p className="wrap-anywhere min-w-0">
              <span className="text-muted-foreground">{subject}:</span> {says}
            </p>
            {onChange && (
              <Button variant="ghost" size="sm" aria-label={`Undo: ${subject}`} onClick={() => onChange(without)}>
                Undo
              </Button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
