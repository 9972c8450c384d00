import { Effect } from "effect";
import type { Caller } from "../../platform/http/caller.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import type { Task } from "../../platform/services/task.ts";
import type { LinkView } from "./schemas.ts";
import { linkStatus } from "./status.ts";
import type { Link } from "./tables.ts";

export function viewLink(link: Link, caller: Caller, investorName: string, appUrl: string): LinkView {
  const { mailKind: kind, mailStatus: status, mailAt, mailError: reason } = link;
  const showsMail = caller.team.id === link.investorId && kind && status && mailAt;
  return {
    id: link.id,
    token: link.token,
    uploadUrl: `${appUrl}/upload/${link.token}`,
    status: linkStatus(link),
    createdAt: link.createdAt.toISOString(),
    investorName,
    supplierName: link.supplierName,
    supplierEmail: link.supplierEmail,
    period: link.period,
    dueAt: link.dueAt?.toISOString() ?? null,
    visibility: link.visibility,
    supersedesId: link.supersedesId,
    note: link.note,
    mail: showsMail ? { kind, status, at: mailAt.toISOString(), reason } : null,
  };
}

export function viewOwnLinks(investor: Caller, own: Link[]): Task<LinkView[]> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    return own.map((link) => viewLink(link, investor, investor.team.name, settings.APP_URL));
  });
}
