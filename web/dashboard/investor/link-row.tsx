import { Ban, CalendarClock, Ellipsis, FilePenLine, Lock, Mail } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../ui/badge.tsx";
import { Button } from "../../ui/button.tsx";
import { cn } from "../../ui/cn.ts";
import { CopyButton } from "../../ui/copy-button.tsx";
import { DropdownMenu, DropdownMenuItem } from "../../ui/dropdown-menu.tsx";
import { formatDate, formatDueDate } from "../../ui/format.ts";
import { Checkbox } from "../../ui/input.tsx";
import { TableCell, TableRow } from "../../ui/table.tsx";
import { dueDistance } from "../links/due.tsx";
import { isMailable, isOpen, isUnmailed, type ListedLink, supplierOf } from "../links/links.ts";
import { Detail, ReportLink, ReportVerdict } from "../links/parts.tsx";

export type Action = "remind" | "extend" | "revoke" | "correct";

export const STATUSES = {
  pending: { label: "Waiting", tone: "neutral" },
  expired: { label: "Overdue", tone: "error" },
  used: { label: "Submitted", tone: "success" },
  revoked: { label: "Revoked", tone: "neutral" },
} as const;

const MAILS = { request: "Mailed", reminder: "Reminded", "due-date": "Told of the new date", "hand-over": "Hand-over" };

interface LinkRowProps {
  link: ListedLink;
  selected: boolean;
  onSelect: (selected: boolean) => void;
  onAction: (action: Action) => void;
}

export function LinkRow({ link, selected, onSelect, onAction }: LinkRowProps): ReactNode {
  const name = supplierOf(link);
  const { label, tone } = STATUSES[link.status];
  const status = link.supersededById ? <Badge>Superseded</Badge> : <Badge tone={tone}>{label}</Badge>;
  // A correction link that has no report yet opens the report that it is meant to correct.
  const reportId = link.report?.id ?? link.supersedesId;
  const dueAt = isOpen(link) && link.dueAt;
  return (
    <TableRow className={cn(selected && "bg-primary-soft/50", link.status === "revoked" && "text-muted-foreground")}>
      <TableCell className="w-0 pr-0">
        {isOpen(link) && (
          <Checkbox
            aria-label={`Select ${name}`}
            checked={selected}
            onChange={(event) => onSelect(event.target.checked)}
          />
        )}
      </TableCell>
      <TableCell className="wrap-anywhere md:w-[34%]">
        {reportId ? <ReportLink id={reportId}>{name}</ReportLink> : <span className="font-medium">{name}</span>}
        {link.visibility === "confidential" && (
          <Lock
            role="img"
            aria-label="Confidential"
            className="ml-1.5 inline size-3 align-baseline text-muted-foreground"
          />
        )}{" "}
        {link.supersedesId && <Badge>Correction</Badge>}
        {link.supplierEmail !== name && (
          <Detail>{link.supplierEmail ?? (isOpen(link) && "For whoever has the link")}</Detail>
        )}
        <div className="mt-1 space-y-1 text-xs md:hidden">
          <div className="flex flex-wrap items-center gap-x-2 text-muted-foreground">
            {status} {[link.period, dueAt && `due ${dueDistance(dueAt)}`].filter(Boolean).join(" · ")}
          </div>
          <Latest link={link} />
        </div>
      </TableCell>
      <TableCell className="tabular-nums max-md:hidden">{link.period ?? "–"}</TableCell>
      <TableCell className="max-md:hidden">{status}</TableCell>
      <TableCell className="whitespace-nowrap max-md:hidden">
        {dueAt ? formatDueDate(dueAt) : "–"}
        {dueAt && <Detail>{dueDistance(dueAt)}</Detail>}
      </TableCell>
      <TableCell className="w-[26%] max-md:hidden">
        <Latest link={link} />
      </TableCell>
      <TableCell className="w-0 py-1 pl-0">
        <div className="flex justify-end">
          {link.status === "pending" && (
            <CopyButton value={link.uploadUrl} label={`Copy the link for ${name}`} variant="ghost" size="icon" />
          )}
          <Menu link={link} name={name} onAction={onAction} />
        </div>
      </TableCell>
    </TableRow>
  );
}

function Latest({ link }: { link: ListedLink }): ReactNode {
  const { report, mail } = link;
  if (report) {
    return (
      <>
        <ReportVerdict report={report} />
        <Detail>Sealed on {formatDate(report.uploadedAt)}</Detail>
      </>
    );
  }
  if (!mail || link.status === "revoked") return <Detail>Created on {formatDate(link.createdAt)}</Detail>;
  if (!isUnmailed(link))
    return (
      <Detail>{mail.status === "queued" ? "Mail on its way" : `${MAILS[mail.kind]} on ${formatDate(mail.at)}`}</Detail>
    );
  if (mail.status === "printed") return <Detail>Mail printed in the server's terminal</Detail>;
  return (
    <>
      <span className="font-medium text-warning">{mail.kind === "request" ? "Not mailed" : "Last mail not sent"}</span>
      <Detail>{mail.reason}</Detail>
    </>
  );
}

function Menu({ link, name, onAction }: Pick<LinkRowProps, "link" | "onAction"> & { name: string }): ReactNode {
  if (link.status === "revoked" || link.supersededById) return null;
  const trigger = (
    <Button variant="ghost" size="icon" aria-label={`Actions for ${name}`}>
      <Ellipsis />
    </Button>
  );
  return (
    <DropdownMenu trigger={trigger}>
      {link.report && (
        <DropdownMenuItem onSelect={() => onAction("correct")}>
          <FilePenLine /> Ask for a correction
        </DropdownMenuItem>
      )}
      {isMailable(link) && (
        <DropdownMenuItem onSelect={() => onAction("remind")}>
          <Mail /> {isUnmailed(link) && link.mail?.status !== "printed" ? "Try the mail again" : "Remind"}
        </DropdownMenuItem>
      )}
      {isOpen(link) && (
        <>
          <DropdownMenuItem onSelect={() => onAction("extend")}>
            <CalendarClock /> {link.dueAt ? "Extend" : "Set a due date"}
          </DropdownMenuItem>
          <DropdownMenuItem onSelect={() => onAction("revoke")}>
            <Ban /> Revoke
          </DropdownMenuItem>
        </>
      )}
    </DropdownMenu>
  );
}
