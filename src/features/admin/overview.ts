import { type SQL, sql } from "drizzle-orm";
import { Effect } from "effect";
import { z } from "zod";
import { Database } from "../../platform/database/database.ts";
import { jobs } from "../../platform/jobs/tables.ts";
import type { Task } from "../../platform/services/task.ts";
import { users } from "../accounts/tables.ts";
import { isBanned } from "../accounts/users/banned.ts";
import { reports } from "../reports/tables.ts";
import { listNotices, noticeSchema } from "./notices.ts";

export const overviewSchema = z.object({
  /** `active` is everyone who is not banned. */
  users: z.object({ total: z.number(), active: z.number(), banned: z.number() }),
  reports: z.object({ sealed: z.number(), privateChecks: z.number() }),
  failedJobs: z.number(),
  notices: z.array(noticeSchema),
});

function counted(where: SQL = sql`true`): SQL<number> {
  return sql<number>`(count(*) filter (where ${where}))::int`;
}

export function readOverview(): Task<z.output<typeof overviewSchema>> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const [people] = yield* database.select({ total: counted(), banned: counted(isBanned(users)) }).from(users);
    const [files] = yield* database
      .select({ all: counted(), sealed: counted(sql`${reports.linkId} is not null`) })
      .from(reports);
    const [failed] = yield* database.select({ jobs: counted() }).from(jobs).where(sql`${jobs.status} = 'failed'`);
    const { total = 0, banned = 0 } = people ?? {};
    const { all = 0, sealed = 0 } = files ?? {};
    return {
      users: { total, active: total - banned, banned },
      reports: { sealed, privateChecks: all - sealed },
      failedJobs: failed?.jobs ?? 0,
      notices: yield* listNotices(),
    };
  });
}
