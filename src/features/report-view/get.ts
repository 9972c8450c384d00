import { and, eq, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { Effect } from "effect";
import { checklistOf } from "../../core/answers/checklist.ts";
import { upgradeAnalysis } from "../../core/assessment/stored.ts";
import { ESSENTIALS } from "../../core/frameworks/presets.ts";
import { Database } from "../../platform/database/database.ts";
import type { Caller } from "../../platform/http/caller.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { narratives } from "../assistant/tables.ts";
import { logAudit, reportAudits } from "../audit/tables.ts";
import { viewAudit } from "../audit/view.ts";
import { companyOfLink } from "../companies/find.ts";
import { links } from "../links/tables.ts";
import { pins } from "../pinning/tables.ts";
import { viewPin } from "../pinning/view.ts";
import { noSuchReport, visibleReport } from "../reports/find.ts";
import { viewUpload } from "../reports/summary.ts";
import { reports } from "../reports/tables.ts";
import type { ReportView } from "./schemas.ts";

const pinJob = alias(jobs, "pin_job");
const narrativeJob = alias(jobs, "narrative_job");
const successor = alias(reports, "successor");
const asSubject = sql`${reports.id}::text`;

/** Loads a report with its pin, narrative, audit result and any correction, in one statement. */
export function getReport(caller: Caller, reportId: string): Task<ReportView> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { settings } = yield* Environment;
    const [found] = yield* database
      .select({
        report: reports,
        requestedPeriod: links.period,
        requestedMetrics: links.metrics,
        company: companyOfLink(reports.linkId),
        filedBy: users.email,
        supersededById: successor.id,
        pinning: { status: pinJob.status, error: pinJob.error },
        narrating: { status: narrativeJob.status, error: narrativeJob.error },
        narrative: narratives,
        pin: pins,
        audit: reportAudits,
        logProblem: logAudit.problem,
      })
      .from(reports)
      .leftJoin(links, eq(links.id, reports.linkId))
      .leftJoin(users, and(eq(users.id, reports.uploaderId), eq(users.emailVerified, true)))
      .leftJoin(successor, eq(successor.supersedesId, reports.id))
      .leftJoin(pinJob, and(eq(pinJob.kind, "pin"), eq(pinJob.subject, asSubject)))
      .leftJoin(narrativeJob, and(eq(narrativeJob.kind, "narrative"), eq(narrativeJob.subject, asSubject)))
      .leftJoin(narratives, eq(narratives.reportId, reports.id))
      .leftJoin(pins, eq(pins.reportId, reports.id))
      .leftJoin(reportAudits, eq(reportAudits.reportId, reports.id))
      .leftJoin(logAudit, eq(logAudit.id, "log"))
      .where(visibleReport(caller, reportId));
    if (!found) return yield* noSuchReport();
    const { report, pinning, narrating, narrative } = found;
    const party = caller.team.id === report.investorId ? "investor" : "supplier";
    const analysis = upgradeAnalysis(report.analysis);
    return {
      ...viewUpload(report),
      ...analysis,
      visibility: report.visibility,
      viewer: report.linkId ? party : "owner",
      investorName: report.investorName,
      supplierName: report.uploaderName,
      requestedPeriod: found.requestedPeriod,
      requestedMetrics: found.requestedMetrics,
      checklist: checklistOf(
        analysis,
        report.confirmations,
        found.requestedMetrics ?? ESSENTIALS,
        found.requestedPeriod,
        report.uploadedAt,
      ),
      company: party === "investor" ? found.company : null,
      filedBy: found.filedBy,
      supersedesId: report.supersedesId,
      supersededById: found.supersededById,
      confirmations: report.confirmations,
      ipfs: viewPin(report.ipfsCid, pinning, found.pin, settings.IPFS_GATEWAY_URL),
      audit: report.linkId ? viewAudit(found.audit, found.logProblem) : null,
      narrative: {
        status: narrating?.status ?? "not-configured",
        error: narrating?.error ?? null,
        model: narrative?.model ?? null,
        promptVersion: narrative?.promptVersion ?? null,
        text: narrative?.text ?? null,
      },
    };
  });
}
