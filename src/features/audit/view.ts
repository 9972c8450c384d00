import { desc, isNotNull } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../../platform/database/database.ts";
import type { Task } from "../../platform/services/task.ts";
import type { AuditFailure, AuditProblem, AuditView } from "./schemas.ts";
import { logAudit, type ReportAudit, reportAudits } from "./tables.ts";

const FAILURES_SHOWN = 200;

function logProblems(problem: string | null): AuditProblem[] {
  return problem ? [{ check: "log", message: problem }] : [];
}

/** A problem with the whole log is shown on every report. */
export function viewAudit(audit: ReportAudit | null, logProblem: string | null): AuditView {
  const problems = [...(audit?.problems ?? []), ...logProblems(logProblem)];
  const otherwise = audit?.passedAt ? "passed" : "pending";
  return {
    status: problems.length > 0 ? "failed" : otherwise,
    checkedAt: audit?.checkedAt.toISOString() ?? null,
    passedAt: audit?.passedAt?.toISOString() ?? null,
    problems,
    gateway: audit?.gateway ?? null,
  };
}

/**
 * Lists current failures for admins: the log's first, then the reports', newest first. It shows no report's content.
 */
export function listAuditFailures(): Task<AuditFailure[]> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const ofLog = yield* database.select().from(logAudit).where(isNotNull(logAudit.problem));
    const ofReports = yield* database
      .select()
      .from(reportAudits)
      .where(isNotNull(reportAudits.failingSince))
      .orderBy(desc(reportAudits.failingSince))
      .limit(FAILURES_SHOWN);
    const failures = [
      ...ofLog.map((row) => ({ ...row, reportId: null, problems: logProblems(row.problem) })),
      ...ofReports,
    ];
    return failures.map(({ reportId, problems, failingSince, checkedAt }) => ({
      reportId,
      problems,
      failingSince: (failingSince ?? checkedAt).toISOString(),
      checkedAt: checkedAt.toISOString(),
    }));
  });
}
