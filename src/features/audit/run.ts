import { eq } from "drizzle-orm";
import { Cause, Effect } from "effect";
import { parseStatement, type Statement } from "../../core/proof/statement.ts";
import { Database } from "../../platform/database/database.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { failureFields } from "../../platform/services/failures.ts";
import type { Task } from "../../platform/services/task.ts";
import { pins } from "../pinning/tables.ts";
import { reports } from "../reports/tables.ts";
import { logEntries } from "../transparency-log/tables.ts";
import { checkFiles, checkGateway } from "./files.ts";
import { auditHistory } from "./history.ts";
import { type AuditTarget, nextAuditBatch } from "./next-batch.ts";
import { checkLogged, checkRecord } from "./record.ts";
import type { AuditProblem, GatewayResult } from "./schemas.ts";
import { type ReportAudit, reportAudits } from "./tables.ts";

const HOUR_MS = 3_600_000;
/**
 * How long to wait before downloading a report from the IPFS gateway again, by the last result. Gateway traffic costs
 * money, so this check runs less often than the others.
 */
const GATEWAY_INTERVAL_MS: Record<GatewayResult, number> = {
  matches: 24 * HOUR_MS,
  differs: HOUR_MS,
  unreachable: HOUR_MS,
  "not-pinned": 0,
};

type GatewayCheck = Pick<ReportAudit, "gateway" | "gatewayCheckedAt">;
type Examined = GatewayCheck & { problems: AuditProblem[] };

function recheckGateway(logged: Statement, last: GatewayCheck): Task<GatewayCheck> {
  return Effect.gen(function* () {
    if (Date.now() < (last.gatewayCheckedAt?.getTime() ?? 0) + GATEWAY_INTERVAL_MS[last.gateway]) return last;
    const database = yield* Database;
    const [pin] = yield* database.select().from(pins).where(eq(pins.reportId, logged.reportId));
    if (!pin?.matches) return { gateway: "not-pinned", gatewayCheckedAt: null };
    const result = yield* checkGateway(logged, pin.cid);
    // If the copy differed last time and the gateway is now unreachable, keep reporting that it differs.
    const gateway = result === "unreachable" && last.gateway === "differs" ? "differs" : result;
    return { gateway, gatewayCheckedAt: new Date() };
  });
}

function examine({ reportId, last }: AuditTarget): Task<Examined> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const before = { gateway: last?.gateway ?? "not-pinned", gatewayCheckedAt: last?.gatewayCheckedAt ?? null };
    const only = (check: AuditProblem["check"], message: string): Examined => ({
      ...before,
      problems: [{ check, message }],
    });
    const [report] = yield* database.select().from(reports).where(eq(reports.id, reportId));
    const [entry] = yield* database.select().from(logEntries).where(eq(logEntries.reportId, reportId));
    if (!report) return only("record", "The log holds this report, but the database no longer does.");
    if (!entry) return only("log", "The log has no entry for this report.");
    const logged = yield* Effect.try(() => parseStatement(entry.statement)).pipe(Effect.orElseSucceed(() => null));
    if (!logged) return only("log", "The report's entry in the log is no longer a statement.");

    const problems = [
      ...(yield* checkFiles(logged, report.fileKey)),
      ...(yield* checkRecord(report, logged)),
      ...(yield* checkLogged(entry)),
    ];
    const gateway = yield* recheckGateway(logged, before);
    if (gateway.gateway === "differs") {
      problems.push({ check: "gateway", message: "The IPFS gateway serves other bytes than those that were pinned." });
    }
    return { ...gateway, problems };
  });
}

function auditReport(target: AuditTarget, logIsIntact: boolean): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const { log } = yield* Environment;
    const { reportId, last } = target;
    const found = yield* examine(target);
    const failed = found.problems.length > 0;
    if (failed) log("error", "audit.report-failed", { reportId, problems: found.problems });
    const checkedAt = new Date();
    const audit = {
      ...found,
      checkedAt,
      passedAt: logIsIntact && !failed ? checkedAt : (last?.passedAt ?? null),
      failingSince: failed ? (last?.failingSince ?? checkedAt) : null,
    };
    yield* database
      .insert(reportAudits)
      .values({ reportId, ...audit })
      .onConflictDoUpdate({ target: reportAudits.reportId, set: audit });
  });
}

/** Runs every minute. Audits the whole log, and then the next batch of reports. */
export function runAudit(): Task<void> {
  return Effect.gen(function* () {
    const { log } = yield* Environment;
    const logIsIntact = yield* auditHistory();
    const auditOrPostpone = (target: AuditTarget): Task<void> =>
      Effect.catchCause(auditReport(target, logIsIntact), (cause) =>
        Effect.sync(() =>
          log("warn", "audit.postponed", { reportId: target.reportId, ...failureFields(Cause.squash(cause)) }),
        ),
      );
    // Audit in parallel, so that the timeouts of an unreachable gateway do not all add up.
    yield* Effect.forEach(yield* nextAuditBatch(), auditOrPostpone, { concurrency: 4, discard: true });
  });
}
