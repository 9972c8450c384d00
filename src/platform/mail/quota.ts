import { eq } from "drizzle-orm";
import { Effect } from "effect";
import { Database } from "../database/database.ts";
import { JobFailure } from "../runtime/errors.ts";
import { mailUsage } from "../services/tables.ts";
import type { Task } from "../services/task.ts";

/** How many mails the Resend account has sent. Resend gives a daily count only on its free plan. */
export interface MailUsage {
  readonly daily: number | null;
  readonly monthly: number | null;
}

export const FREE_PLAN = { daily: 100, monthly: 3000 };
/** Requests and reminders leave this much of the free plan unused, so that people can still sign in. */
export const KEPT_FOR_ACCOUNTS = { daily: 30, monthly: 300 };

const DAY_MS = 86_400_000;

function today(): string {
  return new Date().toISOString().slice(0, 10);
}

/** The quota of which only the part for account mail is left, if any. */
export function lowQuota({ daily, monthly }: MailUsage): keyof MailUsage | null {
  if (daily === null) return null;
  if ((monthly ?? 0) >= FREE_PLAN.monthly - KEPT_FOR_ACCOUNTS.monthly) return "monthly";
  return daily >= FREE_PLAN.daily - KEPT_FOR_ACCOUNTS.daily ? "daily" : null;
}

/** Makes a job wait until the next day begins in UTC. The first mail of that day brings new counts. */
export function waitForQuota(quota: keyof MailUsage): JobFailure {
  return new JobFailure({
    message: `This site has used its ${quota} mail quota. The mail goes out when there is room again.`,
    retryAfterSeconds: Math.ceil((DAY_MS - (Date.now() % DAY_MS)) / 1000),
    postponed: true,
  });
}

export function saveMailUsage(usage: MailUsage): Task<void> {
  const row = { ...usage, day: today() };
  return Database.use((database) =>
    database
      .insert(mailUsage)
      .values({ id: "resend", ...row })
      .onConflictDoUpdate({ target: mailUsage.id, set: row }),
  ).pipe(Effect.asVoid);
}

/** The quota that is low today, if any. */
export function readLowQuota(): Task<keyof MailUsage | null> {
  return Database.use((database) => database.select().from(mailUsage).where(eq(mailUsage.day, today()))).pipe(
    Effect.map(([usage]) => (usage ? lowQuota(usage) : null)),
  );
}

/** Lets the next mail through, which brings new counts. The plan may have changed since the last ones. */
export function forgetMailUsage(): Task<void> {
  return Database.use((database) => database.delete(mailUsage)).pipe(Effect.asVoid);
}
