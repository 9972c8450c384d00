import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { buildWeb, buildWorker } from "../../cli/local/build.ts";
import { ROOT as CHECKOUT } from "../../cli/local/paths.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { alchemyIn, hasCommit, scratchCheckout } from "./checkout.ts";
import { type Cloud, startCloud } from "./cloud/cloud.ts";
import * as site from "./site.ts";

// These tests run in order, and each one depends on the state that the previous one left.

const FIRST_RELEASE = "dbcf087";
const CHILD = "aletheia-prod/aletheia-prod";
const ROOT = "aletheia-production/main";
const URL = "https://aletheia-prod.rehearsal.workers.dev";
const ADVICE = "NEON_MOVE_TO_ROOT=true";

describe.runIf(hasCommit(FIRST_RELEASE))("a production that release 0.1.0 deployed (needs git's history)", () => {
  const resend = resendStandIn();
  const settings = { ...resend.settings, NEON_REGION: "aws-eu-central-1" };
  let folder: string;
  let checkout: ReturnType<typeof scratchCheckout>;
  let cloud: Cloud;
  let investor: site.Visitor;
  let supplier: site.Visitor;
  let logKey: string;
  const reportIds: string[] = [];

  async function alchemy(command: string, more = {}, from = checkout) {
    const { ok, output } = await alchemyIn(from, cloud).asCi(`${command} --stage prod --yes`, { ...settings, ...more });
    expect(ok, `${output}\n${cloud.faults.join("\n")}`).toBe(true);
    return output;
  }

  /** Seals one more report, and checks that it and all earlier ones are whole, and are in this branch. */
  async function expectToRunOn(branch: string) {
    reportIds.push((await site.sealThrough(investor, supplier)).id);
    for (const id of reportIds) await site.expectToVerify(investor, id, logKey);
    expect(await cloud.neon.sql(branch, "select from reports")).toHaveLength(reportIds.length);
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "aletheia-move-"));
    checkout = scratchCheckout(folder);
    // Another test covers a deploy that has to build. This one saves that time.
    await Promise.all([buildWorker(), buildWeb()]);
    cpSync(join(CHECKOUT, "dist"), join(checkout.root, "dist"), { recursive: true });
    cloud = await startCloud(folder, resend.outbound);
  });
  afterEach(() => expect(cloud.faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await cloud?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  test("is on a branch that Neon cannot restore", async () => {
    await alchemy("deploy", {}, scratchCheckout(join(folder, "release"), FIRST_RELEASE));
    investor = await site.signUp(site.visitorAt(cloud, URL), resend, "investor@example.org", "investor");
    supplier = await site.signUp(site.visitorAt(cloud, URL), resend, "supplier@example.org", "supplier");
    logKey = await investor.text("/api/log/key");
    await expectToRunOn(CHILD);
    expect(await cloud.restoreBranch(CHILD, { daysAgo: 0.5 })).toMatch(/root branches/);
  });

  test("keeps its database through an ordinary deploy, which says how to move", async () => {
    const before = structuredClone([
      cloud.neon.branchNames(),
      [...cloud.neon.endpoints],
      [...cloud.account.hyperdrives],
    ]);
    expect(await alchemy("deploy")).toContain(ADVICE);
    expect([cloud.neon.branchNames(), [...cloud.neon.endpoints], [...cloud.account.hyperdrives]]).toEqual(before);
    await expectToRunOn(CHILD);
    expect(await site.diagnoseCloud(cloud, settings)).toContainEqual(expect.stringMatching(`^failed.*${ADVICE}`));
  });

  test("moves to a root branch with its sessions, reports and log, and leaves the old branch read-only", async () => {
    await alchemy("deploy", { NEON_MOVE_TO_ROOT: "true" });
    await expectToRunOn(ROOT);
    expect(await cloud.restoreBranch(ROOT, { daysAgo: 6 })).toBe("restored");
    expect([...cloud.neon.projects.values()].map(({ region_id }) => region_id)).toEqual(
      Array(2).fill("aws-eu-central-1"),
    );

    const old = `${CHILD}-before-move`;
    expect(await cloud.neon.sql(old, "select from reports")).toHaveLength(reportIds.length - 1);
    await expect(cloud.neon.sql(old, "delete from sessions")).rejects.toThrow("read-only");
    await expect(cloud.neon.sql(ROOT, "delete from facts")).rejects.toThrow();
    // Previews start as copies of this branch, even those of a pull request that still has the old stack.
    expect(await cloud.neon.sql("aletheia-prod/main", "select from pg_tables where schemaname = 'public'")).toEqual([]);
  });

  test("stays there on later deploys, and the old branch is kept", async () => {
    const branches = cloud.neon.branchNames();
    expect(await alchemy("deploy")).not.toContain(ADVICE);
    expect(cloud.neon.branchNames()).toEqual(branches);
    await expectToRunOn(ROOT);
  });
});
