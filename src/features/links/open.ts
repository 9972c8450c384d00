import { Effect } from "effect";
import type { Caller } from "../../platform/http/caller.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import { getReport } from "../report-view/get.ts";
import type { ReportView } from "../report-view/schemas.ts";
import { markOpened } from "./engagement.ts";
import { findLink } from "./find.ts";
import type { LinkView } from "./schemas.ts";
import { viewLink } from "./view.ts";

export function openLink(caller: Caller, token: string): Task<{ link: LinkView; report: ReportView | null }> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const { link, investorName, companyId, report } = yield* findLink(caller, token);
    if (report && caller.team.id !== link.investorId && caller.team.id !== link.supplierId) {
      return yield* refuse(404, "link-used", "Someone else has used this link. Ask the investor for a new one.");
    }
    if (caller.team.side === "supplier" && !caller.isImpersonated && !link.openedAt && !report)
      yield* markOpened(token);
    return {
      link: viewLink({ ...link, companyId }, caller, investorName, settings.APP_URL),
      report: report && (yield* getReport(caller, report.id)),
    };
  });
}
