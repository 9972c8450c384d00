import { CircleCheck, CircleDashed, CircleX, CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import type { Statement } from "../../src/core/proof/statement.ts";
import { type Step, type Verification, verdictOf } from "../../src/core/proof/verify.ts";
import { Alert } from "../ui/alert.tsx";
import { Badge } from "../ui/badge.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatBytes, formatDateTime } from "../ui/format.ts";

const LOOKS = {
  passed: { Icon: CircleCheck, colour: "text-primary", tone: "success", word: "Passed" },
  failed: { Icon: CircleX, colour: "text-destructive", tone: "error", word: "Failed" },
  unchecked: { Icon: CircleDashed, colour: "text-warning", tone: "warning", word: "Not checked" },
  unreachable: { Icon: CloudOff, colour: "text-warning", tone: "warning", word: "No answer" },
} as const;

function StepRow({ step }: { step: Step }): ReactNode {
  const { Icon, colour, tone, word } = LOOKS[step.status];
  return (
    <li className="flex gap-3 px-4 py-3">
      <Icon className={`mt-0.5 size-4 shrink-0 ${colour}`} aria-hidden />
      <div className="min-w-0 flex-1">
        <p className="flex items-start justify-between gap-3 font-medium">
          {step.title} <Badge tone={tone}>{word}</Badge>
        </p>
        <p className="wrap-anywhere mt-0.5 text-[0.8125rem] text-muted-foreground">{step.detail}</p>
      </div>
    </li>
  );
}

function Sealed({ statement }: { statement: Statement }): ReactNode {
  const { file, supplier, investor, sealedAt, visibility, reportId, supersedes } = statement;
  const rows = {
    File: `${file.name}, ${formatBytes(file.size)}, ${visibility}`,
    Supplier: supplier.name,
    Investor: investor.name,
    Sealed: formatDateTime(sealedAt),
    Report: reportId,
    ...(supersedes && { Corrects: supersedes }),
  };
  return (
    <Card>
      <CardHeader
        title="What was sealed"
        description="The receipt proves that this was logged. It does not prove that the figures or the names are true."
      />
      <dl className="grid grid-cols-[auto_1fr] gap-x-6 gap-y-2 p-4">
        {Object.entries(rows).map(([name, value]) => (
          <div key={name} className="contents">
            <dt className="text-muted-foreground">{name}</dt>
            <dd className="wrap-anywhere min-w-0">{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function Result({ verification, actions }: { verification: Verification; actions: ReactNode }): ReactNode {
  const { holds, steps, statement } = verification;
  const verdict = verdictOf(verification);
  return (
    <>
      <Alert tone={LOOKS[verdict.status].tone} title={verdict.sentence} />
      <Card>
        <CardHeader title="Step by step" actions={statement && actions} />
        <ol className="divide-y">
          {steps.map((step) => (
            <StepRow key={step.id} step={step} />
          ))}
        </ol>
      </Card>
      {holds && statement && <Sealed statement={statement} />}
    </>
  );
}
