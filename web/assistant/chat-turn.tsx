import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import type { AssistantReply } from "../../src/features/assistant/chat/schemas.ts";
import { Chart } from "../charts/chart.tsx";
import { ErrorState } from "../ui/states.tsx";
import { AnswerText } from "./answer-text.tsx";
import type { ShownTurn } from "./use-chat.ts";

const TOOL_LABELS: Record<string, string> = {
  generate_chart: "Drawing a chart",
  generate_overview_charts: "Drawing the charts",
  analyze_sustainability_report: "Reading the assessment",
  look_up_facts: "Looking up figures",
  read_rows: "Reading the table",
  aggregate_rows: "Adding up rows",
  calculate: "Calculating",
};

function Assessment({ analysis }: { analysis: NonNullable<AssistantReply["reportAnalysis"]> }): ReactNode {
  const { coveredStandards, missingStandards } = analysis.griCompliance;
  const lists = {
    Merits: analysis.merits,
    "To improve": analysis.improvements,
    Recommendations: analysis.recommendations,
  };
  return (
    <details className="rounded-lg border px-3 py-2">
      <summary className="cursor-pointer font-medium">
        Score {analysis.esgScore} of 100 · {coveredStandards.length} of{" "}
        {coveredStandards.length + missingStandards.length} GRI standards
      </summary>
      <p className="mt-2 text-muted-foreground text-xs">Computed by fixed rules, not written by Gemini.</p>
      {Object.entries(lists).map(
        ([title, items]) =>
          items.length > 0 && (
            <div key={title} className="mt-2">
              <p className="font-medium">{title}</p>
              <ul className="list-disc space-y-1 pl-5 marker:text-input">
                {items.map((item) => (
                  <li key={item}>{item}</li>
                ))}
              </ul>
            </div>
          ),
      )}
    </details>
  );
}

export function ChatTurn({ turn, onRetry }: { turn: ShownTurn; onRetry?: () => void }): ReactNode {
  const { question, status, answer, error, tool } = turn;
  return (
    <article className="space-y-3" aria-busy={status === "pending"}>
      <p className="wrap-anywhere ml-auto w-fit max-w-[88%] whitespace-pre-wrap rounded-lg bg-muted px-3 py-2">
        <span className="sr-only">You: </span>
        {question}
      </p>
      {answer?.message && (
        <div>
          <span className="sr-only">Gemini: </span>
          <AnswerText markdown={answer.message} />
        </div>
      )}
      {answer?.charts.map((chart) => (
        <Chart key={JSON.stringify(chart)} config={chart} className="rounded-lg border p-3" />
      ))}
      {answer?.reportAnalysis && <Assessment analysis={answer.reportAnalysis} />}
      {answer && answer.unverified.length > 0 && (
        <p className="text-muted-foreground text-xs">
          What is marked unverified was not found in this report. Do not rely on it.
        </p>
      )}
      {status === "pending" && (
        <p className="flex items-center gap-2 text-muted-foreground">
          <LoaderCircle className="size-3.5 animate-spin" aria-hidden />
          {TOOL_LABELS[tool ?? ""] ?? (answer?.message ? "Writing" : "Thinking")}…
        </p>
      )}
      <ErrorState error={error && new Error(error.message)} onRetry={onRetry} />
    </article>
  );
}
