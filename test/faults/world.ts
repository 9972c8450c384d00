import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { startGemini } from "../stand-ins/gemini.ts";
import { startLighthouse } from "../stand-ins/lighthouse.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createPerson } from "../support/client.ts";
import { type Fault, postgresProxy } from "../support/postgres-proxy.ts";
import { startServer } from "../support/server.ts";

export type World = Awaited<ReturnType<typeof startWorld>>;

/**
 * Starts the server with stand-ins for Gemini, Lighthouse and Resend. A test can make any call to Postgres, R2 or the
 * Queue fail.
 */
export async function startWorld() {
  const [gemini, lighthouse] = await Promise.all([startGemini(), startLighthouse()]);
  const resend = resendStandIn();
  const switches = { queueDrops: false, mailDown: false };
  let plan: { stepsLeft: number; fault: Fault; failed?: string } | undefined;

  function step(name: string) {
    if (!plan || --plan.stepsLeft !== 0) return undefined;
    plan.failed = name.slice(0, 70);
    return plan.fault;
  }

  function outbound(request: Request) {
    const { hostname, pathname } = new URL(request.url);
    if (hostname === "faults.test") {
      return new Response(
        step(pathname.slice(1)) ?? (switches.queueDrops && pathname.includes("JOBS.") ? "dropped" : ""),
      );
    }
    if (hostname === "api.resend.com" && switches.mailDown) return new Response("Bad Gateway", { status: 502 });
    return resend.outbound(request);
  }

  const server = await startServer({
    settings: { ...gemini.settings, ...lighthouse.settings, ...resend.settings, GEMINI_DAILY_TOKENS: "100000000" },
    entry: readFileSync(new URL("faulty-entry.js", import.meta.url), "utf8"),
    via: postgresProxy({ onStatement: ({ text }) => step(text) }),
    outbound,
  });
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);

  /** Runs `act` and makes its nth call fail. `step` describes that call, and is undefined if `act` made fewer calls. */
  async function failing<A>(nth: number, fault: Fault, act: () => Promise<A>) {
    const current = { stepsLeft: nth, fault, failed: undefined };
    plan = current;
    const result = await act().finally(() => {
      plan = undefined;
    });
    return { result, step: current.failed as string | undefined };
  }

  /** Makes all jobs due now, runs the cron, and waits until every job is done. */
  async function finishJobs() {
    switches.queueDrops = false;
    await server.sql("update jobs set due_at = now() - interval '1 second' where due_at is not null");
    await server.runCron();
    const unfinished = () => server.sql("select kind, status, error from jobs where status <> 'done'");
    await expect.poll(unfinished, { timeout: 60_000 }).toEqual([]);
  }

  /** Checks that each acknowledged upload is complete, and that no other upload left anything behind. */
  async function expectWhole(acknowledged: { id: string; content: string }[]) {
    const [tally] = await server.sql(`select
      (select count(*) from links where used_at is not null)::int as spent,
      (select count(*) from reports join links on links.id = link_id and used_at is not null)::int as reports,
      (select count(*) from log_entries)::int as entries,
      (select coalesce(max(index) + 1, 0) from log_entries)::int as size,
      (select count(*) from jobs where kind = 'pin')::int as pins,
      (select count(*) from narratives)::int as narratives`);
    const count = acknowledged.length;
    expect(tally).toEqual({
      spent: count,
      reports: count,
      entries: count,
      size: count,
      pins: count,
      narratives: count,
    });

    for (const { id, content } of acknowledged) {
      const [file, receipt, { body }] = await Promise.all([
        investor.send("GET", `/api/reports/${id}/file`).then((answer) => answer.bytes()),
        investor.send("GET", `/api/reports/${id}/receipt`).then((answer) => answer.text()),
        investor.get(`/api/reports/${id}`),
      ]);
      expect(new TextDecoder().decode(file)).toBe(content);
      expect(await verifyReceipt(receipt, file, { server: server.url })).toMatchObject({ holds: true });
      expect(body.report).toMatchObject({ ipfs: { status: "done" }, narrative: { status: "done" } });
      expect(body.report.audit?.problems ?? []).toEqual([]);
      expect(lighthouse.stored.has(body.report.ipfsCid)).toBe(true);
    }
  }

  const stop = () => Promise.all([server.stop(), gemini.stop(), lighthouse.stop()]);
  return { server, gemini, lighthouse, resend, switches, investor, supplier, failing, finishJobs, expectWhole, stop };
}
