import { useQuery } from "@tanstack/react-query";
import { FileSpreadsheet } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Confirmations } from "../../../src/core/reading/model/confirmations.ts";
import type { LineId } from "../../../src/core/reading/model/types.ts";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import type { Preview as Reading } from "../../../src/features/uploads/preview.ts";
import { api, unwrap } from "../../lib/api.ts";
import { CoverageCard } from "../../report/assessment/coverage-card.tsx";
import { FindingsCard } from "../../report/assessment/findings-card.tsx";
import { FiguresCard } from "../../report/figures/figures-card.tsx";
import { AnswersCard } from "../../report/file/answers-card.tsx";
import { FileCard } from "../../report/file/file-card.tsx";
import { TraceProvider } from "../../report/trace/trace.tsx";
import { Alert } from "../../ui/alert.tsx";
import { Card } from "../../ui/card.tsx";
import { formatBytes, plural } from "../../ui/format.ts";
import { Loading } from "../../ui/states.tsx";
import { AnswerDialog } from "./answer-dialog.tsx";
import { CandidatesCard } from "./candidates-card.tsx";
import { withAnswer, withExplanation } from "./confirm.ts";
import { asJsonBody, type Draft, previewKey } from "./draft.ts";
import { FindingActions } from "./finding-actions.tsx";
import { LinesCard } from "./lines-card.tsx";
import { QuestionsCard } from "./questions-card.tsx";
import { SubmitBar } from "./submit-bar.tsx";
import { Suggestions } from "./suggestions.tsx";

interface PreviewProps {
  link: LinkView | null;
  draft: Draft;
  /** True while a replacement file is being uploaded. The current file must not be submitted during that time. */
  isReplacingFile: boolean;
  fileActions: ReactNode;
  onChange: (confirmations: Confirmations) => void;
  onSubmitted: (reportId: string) => Promise<void>;
}

function readAgain(token: string | undefined, draft: Draft): Promise<Reading> {
  const options = asJsonBody(draft);
  return unwrap(
    token ? api.upload[":token"].preview.$post({ param: { token } }, options) : api.previews.$post({}, options),
  );
}

export default function Preview({
  link,
  draft,
  isReplacingFile,
  fileActions,
  onChange,
  onSubmitted,
}: PreviewProps): ReactNode {
  const { confirmations } = draft;
  const [editing, setEditing] = useState<{ ids: LineId[]; ticked: LineId[] } | null>(null);
  const query = useQuery({
    queryKey: previewKey(link?.token, draft),
    queryFn: () => readAgain(link?.token, draft),
    staleTime: 10 * 60_000,
    refetchOnWindowFocus: false,
  });
  // Keep showing the previous result while the next one loads, and also if the server rejects an answer.
  const [reading, setReading] = useState(query.data);
  if (query.data && query.data !== reading) setReading(query.data);

  if (!reading) {
    if (!query.error) return <Loading label="Reading the file" />;
    return (
      <Alert tone="error" title="The preview could not be shown" actions={fileActions}>
        {query.error.message}
      </Alert>
    );
  }
  const source = { kind: "preview", id: draft.previewId } as const;
  const rows = reading.sheets.reduce((sum, sheet) => sum + sheet.rows, 0);
  // What was read comes first. If nothing was, the likely figures and the findings say more than an empty table.
  const hasFacts = reading.facts.length > 0;
  const figures = <FiguresCard facts={reading.facts} lineCounts={reading.lineCounts} />;
  return (
    <TraceProvider source={source} findings={reading.findings}>
      <Card className="flex flex-wrap items-center gap-3 px-4 py-3">
        <FileSpreadsheet className="size-6 shrink-0 text-primary" strokeWidth={1.5} aria-hidden />
        <div className="min-w-0 flex-1 basis-48">
          <h2 className="font-semibold">{reading.file}</h2>
          <p className="text-muted-foreground text-xs">
            {formatBytes(reading.fileSize)} · {reading.sheets.length > 1 && `${reading.sheets.length} sheets · `}
            {plural(rows, "row")} · a preview, not {link ? "submitted" : "saved"} yet
          </p>
        </div>
        {fileActions}
      </Card>
      <QuestionsCard reading={reading} requestedYear={link?.period} confirmations={confirmations} onChange={onChange} />
      {hasFacts && figures}
      <CandidatesCard
        reading={reading}
        requestedYear={link?.period}
        confirmations={confirmations}
        onChange={onChange}
      />
      <FindingsCard
        findings={reading.findings}
        unreadLines={reading.lineCounts?.unread}
        description={link ? "None stops you from submitting: settle it, explain it or leave it." : undefined}
        actionsFor={(finding) => (
          <FindingActions
            finding={finding}
            // In a conflict, one of the lines is correct. So tick none of them, and let the supplier choose which to
            // ignore.
            onResolve={(ids) => setEditing({ ids, ticked: finding.code === "conflict" && ids.length > 1 ? [] : ids })}
            onExplain={(text) => onChange(withExplanation(confirmations, finding.id, text))}
          />
        )}
      />
      {!hasFacts && figures}
      <FileCard analysis={reading} source={source} />
      <LinesCard
        lines={reading.lines}
        total={reading.lineCounts?.total}
        onEdit={(ids) => setEditing({ ids, ticked: ids })}
        onAnswer={(answer) => onChange(withAnswer(confirmations, answer))}
      >
        <Suggestions
          previewId={draft.previewId}
          confirmations={confirmations}
          lines={reading.lines}
          onAccept={(answers) => onChange(answers.reduce(withAnswer, confirmations))}
        />
      </LinesCard>
      <AnswersCard
        title="Your answers"
        description={
          link ? "They are sealed with the file, and shown in the report." : "They are saved with the check."
        }
        confirmations={confirmations}
        lines={reading.lines}
        onChange={onChange}
      />
      <CoverageCard standards={reading.autoAnalysis.analysis.griCompliance.standards} />
      <SubmitBar
        link={link}
        draft={draft}
        reading={reading}
        query={query}
        isReplacingFile={isReplacingFile}
        onSubmitted={onSubmitted}
      />
      {editing && (
        <AnswerDialog
          {...editing}
          lines={reading.lines}
          onClose={() => setEditing(null)}
          onAnswer={(answer) => onChange(withAnswer(confirmations, answer))}
        />
      )}
    </TraceProvider>
  );
}
