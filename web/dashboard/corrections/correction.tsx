import { useMutation, useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { FilePenLine } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CorrectionView, RequestView } from "../../../src/features/links/corrections/schemas.ts";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import type { ReportView } from "../../../src/features/report-view/schemas.ts";
import { api, unwrap } from "../../lib/api.ts";
import { Alert } from "../../ui/alert.tsx";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy-button.tsx";
import { formatDate, formatDueDate } from "../../ui/format.ts";
import { ErrorState } from "../../ui/states.tsx";
import { toast } from "../../ui/toast.tsx";
import { ExtendDialog, RevokeDialog } from "../links/change-dialogs.tsx";
import { isUnmailed, refreshLinks } from "../links/links.ts";
import { Quote } from "../links/parts.tsx";
import { AskDialog, DeclineDialog, RequestDialog } from "./dialogs.tsx";

type DialogName = "ask" | "decline" | "request" | "extend" | "revoke";

interface Side {
  isInvestor: boolean;
  party: string;
  open: (dialog: DialogName) => void;
}

/** Shows the state of a report's correction, and the actions that this investor or supplier can take next. */
export function Correction({ report }: { report: ReportView }): ReactNode {
  const { id, viewer, supersededById } = report;
  const [dialog, open] = useState<DialogName | null>(null);
  const applies = viewer !== "owner" && !supersededById;
  const query = useQuery({
    queryKey: ["links", "correction", id],
    queryFn: (): Promise<CorrectionView> => unwrap(api.reports[":id"].correction.$get({ param: { id } })),
    enabled: applies,
  });
  if (!applies) return null;
  const isInvestor = viewer === "investor";
  const party = isInvestor ? report.supplierName : (report.investorName ?? "The investor");
  const side = { isInvestor, party, open };
  const { link, request } = query.data ?? {};
  const isRequested = Boolean(request && !request.declinedAt);
  const shared = { reportId: id, party, onClose: () => open(null) };
  return (
    <div className="mb-4 print:hidden">
      {!query.data && <ErrorState error={query.error} onRetry={query.refetch} />}
      {link && <OpenLink link={link} {...side} />}
      {!link && request && isRequested && <Requested reportId={id} request={request} {...side} />}
      {!link && !isRequested && (query.data || !query.error) && <Start declined={request ?? null} {...side} />}
      {dialog === "ask" && <AskDialog {...shared} granting={isRequested} />}
      {dialog === "decline" && <DeclineDialog {...shared} />}
      {dialog === "request" && <RequestDialog {...shared} />}
      {dialog === "extend" && link && <ExtendDialog links={[link]} onClose={shared.onClose} />}
      {dialog === "revoke" && link && <RevokeDialog links={[link]} onClose={shared.onClose} />}
    </div>
  );
}

function Start({ declined, isInvestor, party, open }: Side & { declined: RequestView | null }): ReactNode {
  const button = (
    <Button variant="outline" size="sm" onClick={() => open(isInvestor ? "ask" : "request")}>
      <FilePenLine /> {isInvestor ? "Ask for a correction" : "Ask for a correction link"}
    </Button>
  );
  if (!declined?.declinedAt) {
    return (
      <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-[0.8125rem] text-muted-foreground [&>button]:text-foreground">
        {button} A correction is a new report. This one stays sealed.
      </p>
    );
  }
  const who = isInvestor ? `You declined ${party}'s` : `${party} declined your`;
  return (
    <Alert title={`${who} request for a correction on ${formatDate(declined.declinedAt)}`} actions={button}>
      {declined.reply && <Quote>{declined.reply}</Quote>}
    </Alert>
  );
}

function Requested({
  reportId,
  request,
  isInvestor,
  party,
  open,
}: Side & { reportId: string; request: RequestView }): ReactNode {
  const withdraw = useMutation({
    mutationFn: () => unwrap(api.reports[":id"]["correction-request"].$delete({ param: { id: reportId } })),
    onError: (error) => toast(error.message, "error"),
    onSettled: refreshLinks,
  });
  const actions = isInvestor ? (
    <>
      <Button size="sm" onClick={() => open("ask")}>
        Send a link
      </Button>
      <Button variant="outline" size="sm" onClick={() => open("decline")}>
        Decline
      </Button>
    </>
  ) : (
    <Button variant="outline" size="sm" pending={withdraw.isPending} onClick={() => withdraw.mutate()}>
      Withdraw
    </Button>
  );
  const title = isInvestor
    ? `${party} asks to correct this report`
    : `You asked ${party} for a correction link on ${formatDate(request.createdAt)}`;
  return (
    <Alert tone={isInvestor ? "warning" : "neutral"} title={title} actions={actions}>
      <Quote>{request.note}</Quote>
    </Alert>
  );
}

function OpenLink({ link, isInvestor, party, open }: Side & { link: LinkView }): ReactNode {
  const isLate = link.status === "expired";
  const forInvestor = (
    <>
      {!isLate && <CopyButton value={link.uploadUrl} label="Copy link" />}
      <Button variant="outline" size="sm" onClick={() => open("extend")}>
        {link.dueAt ? "Extend" : "Set a due date"}
      </Button>
      <Button variant="outline" size="sm" onClick={() => open("revoke")}>
        Revoke
      </Button>
    </>
  );
  const forSupplier = !isLate && (
    <Button asChild size="sm">
      <Link to="/upload/$token" params={{ token: link.token }}>
        Upload the correction
      </Link>
    </Button>
  );
  const due = link.dueAt && formatDueDate(link.dueAt);
  return (
    <Alert
      tone="warning"
      title={isInvestor ? `Waiting for a correction from ${party}` : `${party} asks for a correction`}
      actions={isInvestor ? forInvestor : forSupplier}
    >
      {link.note && <Quote>{link.note}</Quote>}
      {due &&
        (isLate
          ? `It was due on ${due}. The link works again once ${isInvestor ? "you extend" : `${party} extends`} it.`
          : `Due on ${due}.`)}
      {!isLate && isUnmailed(link) && ` It was not mailed. ${link.mail?.reason}`}
    </Alert>
  );
}
