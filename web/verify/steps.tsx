import { CircleCheck, CircleDashed, CircleX, CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import type { Step, Verification } from "../../src/core/proof/verify.ts";
import { Badge } from "../ui/badge.tsx";
import { plural } from "../ui/format.ts";
import { Disclosure } from "./disclosure.tsx";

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

export function Steps({ steps }: Pick<Verification, "steps">): ReactNode {
  const passed = steps.filter(({ status }) => status === "passed").length;
  return (
    <Disclosure title="How it was checked" remark={`${passed} of ${plural(steps.length, "check")} passed`}>
      <ol className="divide-y">
        {steps.map((step) => (
          <StepRow key={step.id} step={step} />
        ))}
      </ol>
    </Disclosure>
  );
}
