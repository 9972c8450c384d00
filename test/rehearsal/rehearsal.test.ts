import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { generateSigningKey } from "../../src/core/proof/note.ts";
import { closedPreviews } from "../stand-ins/github-pulls.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { alchemyIn, scratchCheckout } from "./checkout.ts";
import { type Cloud, startCloud } from "./cloud/cloud.ts";
import { localSurroundings, surroundings } from "./parity.ts";
import * as site from "./site.ts";

// These tests run in order, and each one depends on the state that the previous one left.

const PROD = "aletheia-prod";
const PREVIEW = "aletheia-pr-42";
const PROD_BRANCH = "aletheia-production/main";
const PROD_URL = "https://esg.example.com";
const PREVIEW_URL = `https://${PREVIEW}.rehearsal.workers.dev`;

const folder = mkdtempSync(join(tmpdir(), "aletheia-rehearsal-"));
const checkout = scratchCheckout(folder);
const resend = resendStandIn();
const gitHub = site.gitHubAnswers("reviewer@example.com", `${PROD_URL}/api/auth/callback/github`);
const settings = {
  ...resend.settings,
  APP_DOMAIN: "esg.example.com",
  ADMIN_EMAILS: "owner@example.com",
  GITHUB_CLIENT_ID: "github-client-id",
  GITHUB_CLIENT_SECRET: "github-client-secret",
  LIGHTHOUSE_API_KEY: "lighthouse-api-key",
  NEON_ORG_ID: "org-rehearsal",
  NEON_REGION: "azure-gwc",
};
const pinRequests: Request[] = [];
let pinsHang = Promise.resolve();
const printed: string[] = [];
const secrets = new Set<string>();
let cloud: Cloud;
let investor: site.Visitor;
let supplier: site.Visitor;
let report: Awaited<ReturnType<typeof site.sealThrough>>;
let logKey: string;

async function alchemy(command: string, runner: "asCi" | "asPerson" = "asCi") {
  const { ok, output } = await alchemyIn(checkout, cloud)[runner](
    command,
    command.startsWith("destroy") ? {} : settings,
  );
  printed.push(output);
  expect(ok, `${output}\n${cloud.faults.join("\n")}`).toBe(true);
  return output;
}

const bindingsOf = (name: string) => cloud.account.scripts.get(name).metadata.bindings;
const bound = (name: string, binding: string) => bindingsOf(name).find((candidate) => candidate.name === binding);
const keysOf = (name: string) => ["BETTER_AUTH_SECRET", "LOG_SIGNING_KEY"].map((key) => bound(name, key).text);

function inventory() {
  const { scripts, buckets, queues, hyperdrives, domains } = cloud.account;
  const names = (map: Map<string, Record<string, string>>, field = "name") =>
    [...map.values()].map((item) => item[field]).sort();
  return {
    workers: [...scripts.keys()].filter((name) => name !== "alchemy-state-store"),
    domains: [...domains.keys()],
    buckets: names(buckets),
    queues: names(queues, "queue_name"),
    hyperdrives: names(hyperdrives),
    branches: cloud.neon.branchNames(),
  };
}

beforeAll(async () => {
  cloud = await startCloud(folder, async (request) => {
    if (!new URL(request.url).hostname.endsWith("lighthouse.storage"))
      return (await resend.outbound(request)) ?? gitHub(request);
    pinRequests.push(request);
    await pinsHang;
    return new Response("Lighthouse is down.", { status: 503 });
  });
  cloud.neon.key.organisation = settings.NEON_ORG_ID;
});

afterEach(() => {
  expect(cloud.faults.splice(0)).toEqual([]);
  for (const { metadata } of cloud.account.scripts.values())
    for (const { name, text } of metadata.bindings) if (/_(SECRET|KEY)$/.test(name) && text) secrets.add(text);
});

afterAll(async () => {
  await cloud?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test("a missing setting fails the plan by name, and nothing is made", async () => {
  const incomplete = { ...settings, GITHUB_CLIENT_SECRET: "" };
  const { ok, output } = await alchemyIn(checkout, cloud).asCi("deploy --stage prod --yes", incomplete);
  expect(output).toContain("GITHUB_CLIENT_SECRET must be set along with GITHUB_CLIENT_ID.");
  expect(ok).toBe(false);
  expect(Object.values(inventory()).flat()).toEqual([]);
});

test("a personal Neon key without its organisation fails the plan by name", async () => {
  const incomplete = { ...settings, NEON_ORG_ID: "" };
  const { ok, output } = await alchemyIn(checkout, cloud).asCi("deploy --stage prod --yes", incomplete);
  expect([ok, output]).toEqual([false, expect.stringContaining("NEON_ORG_ID must be set")]);
  expect(await site.diagnoseCloud(cloud, incomplete)).toContainEqual(expect.stringMatching(/^failed.*NEON_ORG_ID/));
  expect(await site.diagnoseCloud(cloud, settings)).toContainEqual(expect.stringMatching(/^warning.*not deployed/));
});

test("production deploys to empty accounts with one command", async () => {
  const output = await alchemy("deploy --stage prod --yes", "asPerson");
  for (const provider of ["google", "github"]) expect(output).toContain(`${PROD_URL}/api/auth/callback/${provider}`);
  expect(inventory()).toEqual({
    workers: [PROD],
    domains: ["esg.example.com"],
    buckets: [`${PROD}-sealed`, `${PROD}-staging`],
    queues: [`${PROD}-jobs`, `${PROD}-jobs-dead`, `${PROD}-mail`],
    hyperdrives: [PROD],
    branches: ["aletheia-previews/main", PROD_BRANCH],
  });
  expect(output).toContain("gateway.lighthouse.storage is closed to ordinary accounts");
  expect(await cloud.restoreBranch(PROD_BRANCH, { daysAgo: 6.9 })).toBe("restored");
  expect(cloud.neon.computeOf(PROD_BRANCH)).toMatchObject({
    autoscaling_limit_min_cu: 0.25,
    autoscaling_limit_max_cu: 1,
  });
  const { scripts, buckets, queues, hyperdrives } = cloud.account;
  expect(scripts.get(PROD)).toMatchObject({ crons: ["* * * * *"], onWorkersDev: false });
  expect(scripts.get(PROD).metadata.observability.logs).toMatchObject({ enabled: true, invocation_logs: false });
  expect(scripts.get(PROD).metadata.placement).toEqual({ region: "azure:germanywestcentral" });
  expect([...hyperdrives.values()]).toMatchObject([{ caching: { disabled: true } }]);
  expect(buckets.get(`${PROD}-sealed`).rules).toEqual([]);
  expect(buckets.get(`${PROD}-staging`).rules).toMatchObject([
    { enabled: true, deleteObjectsTransition: { condition: { type: "Age", maxAge: 86_400 } } },
  ]);
  expect([...queues.values()].flatMap(({ consumers }) => consumers)).toMatchObject(
    Array(2).fill({ script_name: PROD, dead_letter_queue: `${PROD}-jobs-dead`, settings: { batch_size: 1 } }),
  );
  for (const { name, type } of bindingsOf(PROD))
    if (/_(SECRET|KEY)$/.test(name)) expect(type, name).toBe("secret_text");
});

test("what was uploaded takes a file from a link to a receipt that verifies", async () => {
  investor = await site.signUp(site.visitorAt(cloud, PROD_URL), resend, "investor@example.org", "investor");
  supplier = await site.signUp(site.visitorAt(cloud, PROD_URL), resend, "supplier@example.org", "supplier");
  report = await site.sealThrough(investor, supplier);
  expect(report.link.uploadUrl).toBe(`${PROD_URL}/upload/${report.link.token}`);
  logKey = await investor.text("/api/log/key");
  await site.expectToVerify(investor, report.id, logKey);
  // This shows that the queue delivered the job to the Worker, and that the Worker got the secret API key.
  await expect.poll(() => pinRequests[0]?.headers.get("authorization")).toBe("Bearer lighthouse-api-key");

  const page = await investor.send(report.link.uploadUrl);
  expect(page.headers.get("content-security-policy")).toContain("default-src");
  const script = await investor.send((await page.text()).match(/<script[^>]* src="(\/assets\/[^"]+)"/)[1]);
  expect(script.headers.get("content-type")).toContain("javascript");
  expect(await cloud.neon.sql(PROD_BRANCH, "select email from users where email like '%@example.com'")).toEqual([]);
});

test("mail goes out while a hung pin holds up the jobs behind it", async () => {
  const { promise, resolve } = Promise.withResolvers<void>();
  pinsHang = promise;
  onTestFinished(resolve);
  const earlier = pinRequests.length;
  for (let count = 0; count < 2; count++) await site.sealThrough(investor, supplier);
  await expect.poll(() => pinRequests.length).toBeGreaterThan(earlier);
  const hung = pinRequests.length;
  await investor.json("/api/links", { supplierEmail: "waiting@example.org" });
  await expect.poll(() => resend.to("waiting@example.org"), { timeout: 10_000 }).toHaveLength(1);
  expect(pinRequests).toHaveLength(hung);
  expect(hung - earlier).toBeLessThan(3);
});

test("`aletheia doctor` finds the two accounts in order, and names what someone changed by hand", async () => {
  const problems = async (more = {}) =>
    (await site.diagnoseCloud(cloud, { ...settings, ...more })).filter((line) => !line.startsWith("ok"));
  expect(await problems()).toEqual([]);
  expect(await problems({ CLOUDFLARE_API_TOKEN: "wrong", NEON_API_KEY: "wrong" })).toEqual([
    expect.stringContaining("CLOUDFLARE_API_TOKEN"),
    expect.stringContaining("NEON_API_KEY"),
  ]);
  const [{ caching }] = cloud.account.hyperdrives.values();
  const { consumers } = [...cloud.account.queues.values()].find(({ queue_name }) => queue_name === `${PROD}-mail`);
  const { crons } = cloud.account.scripts.get(PROD);
  const [consumer, cron] = [consumers.pop(), crons.pop()];
  caching.disabled = false;
  const found = await problems();
  caching.disabled = true;
  consumers.push(consumer);
  crons.push(cron);
  expect(found).toEqual([/cron/, /-mail has no consumer/, /cache/].map((words) => expect.stringMatching(words)));
});

test("the local runner gives the Worker the same bindings, runtime and bundle as the stack", async () => {
  const {
    ALCHEMY_PHASE,
    ALCHEMY_STACK_NAME,
    ALCHEMY_STAGE,
    ALCHEMY_WORKER_NAME,
    ALCHEMY_CLOUDFLARE_ACCOUNT_ID,
    ...ours
  } = surroundings(await cloud.edge.optionsOf(PROD)).bindings;
  const relay = { OAUTH_PROXY_URL: PROD_URL, OAUTH_PROXY_SECRET: bound(PROD, "OAUTH_PROXY_SECRET").text };
  const deployed = { ...surroundings(await cloud.edge.optionsOf(PROD)), bindings: ours };
  expect(deployed).toEqual(await localSurroundings({ ...settings, ...relay }));
  const built = join(checkout.root, "dist/worker");
  const { modules } = cloud.account.scripts.get(PROD);
  expect([...modules.keys()].sort()).toEqual(readdirSync(built).sort());
  for (const [name, module] of modules) {
    const uploaded = await module.text();
    expect([uploaded === readFileSync(join(built, name), "utf8"), uploaded.includes("aletheia-demo")]).toEqual([
      true,
      false,
    ]);
  }
});

test("`alchemy logs` shows a request by its id", async () => {
  const requestId = (await investor.send("/api/health")).headers.get("x-request-id");
  await expect.poll(() => cloud.account.logs.some(({ line }) => line.includes(requestId))).toBe(true);
  expect(await alchemy("logs --stage prod")).toMatch(new RegExp(`/api/health.*status=200.*${requestId}`));
});

test("a second plan changes nothing, even from another machine's fresh build", async () => {
  for (const made of [join(checkout.root, "dist"), checkout.env.HOME]) rmSync(made, { recursive: true });
  expect(await alchemy("plan --stage prod")).toMatch(/Plan: no changes/i);
});

test("a rotated secret updates the Worker, and its keys stay", async () => {
  const keys = keysOf(PROD);
  settings.LIGHTHOUSE_API_KEY = "rotated-lighthouse-key";
  await alchemy("deploy --stage prod --yes");
  expect(bound(PROD, "LIGHTHOUSE_API_KEY")).toMatchObject({ type: "secret_text", text: "rotated-lighthouse-key" });
  expect(keysOf(PROD)).toEqual(keys);
});

test("a stray signing key fails the plan", async () => {
  const stray = { ...settings, LOG_SIGNING_KEY: await generateSigningKey("stray") };
  expect(await alchemyIn(checkout, cloud).asCi("deploy --stage prod --yes", stray)).toEqual({
    ok: false,
    output: expect.stringContaining("LOG_SIGNING_KEY is not the key that signs this log"),
  });
});

test("a schema change makes and applies one migration, and the report is still there", async () => {
  const migrations = () => readdirSync(join(checkout.root, "migrations"));
  const before = migrations();
  const table =
    'import { pgTable, text } from "drizzle-orm/pg-core";\nexport const notes = pgTable("rehearsal_notes", { body: text() });\n';
  appendFileSync(join(checkout.root, "src/schema.ts"), table);
  await alchemy("deploy --stage prod --yes");
  const added = migrations().filter((name) => !before.includes(name));
  expect(added.map((name) => readFileSync(join(checkout.root, "migrations", name, "migration.sql"), "utf8"))).toEqual([
    expect.stringMatching(/^CREATE TABLE "rehearsal_notes" [^;]+;\s*$/),
  ]);
  expect(await cloud.neon.sql(PROD_BRANCH, "select * from rehearsal_notes")).toEqual([]);
  await site.expectToVerify(investor, report.id, logKey);
});

describe("a preview", () => {
  const branch = () => cloud.neon.branchNames().find((name) => name.includes(PREVIEW));
  let before: { inventory: ReturnType<typeof inventory>; script: object; calls: number };

  async function sealAsOwner() {
    const owner = await site.signUp(site.visitorAt(cloud, PREVIEW_URL), resend, "owner@example.com", "investor");
    const reviewer = await site.signInWithGitHub(site.visitorAt(cloud, PREVIEW_URL));
    await reviewer.json("/api/role", { role: "supplier" });
    const { id } = await site.sealThrough(owner, reviewer);
    await site.expectToVerify(owner, id, await owner.text("/api/log/key"));
  }

  test("stands apart from production, signs people in, and lets its small database sleep", async () => {
    before = { inventory: inventory(), script: cloud.account.scripts.get(PROD), calls: cloud.calls.length };
    // The preview workflow parses this line to post the preview's URL on the pull request.
    expect(await alchemy("deploy --stage pr-42 --yes")).toContain(`\n  url: '${PREVIEW_URL}',\n`);
    expect(await cloud.neon.sql(branch(), "select id from users union all select id::text from reports")).toEqual([]);
    for (const key of keysOf(PREVIEW)) expect(keysOf(PROD)).not.toContain(key);
    for (const name of ["HYPERDRIVE", "STAGING", "SEALED", "JOBS", "MAIL_JOBS"])
      expect(bound(PREVIEW, name)).not.toEqual(bound(PROD, name));
    expect(bound(PREVIEW, "LIGHTHOUSE_API_KEY")).toBeUndefined();
    expect(cloud.neon.computeOf(branch())).toMatchObject({ autoscaling_limit_max_cu: 0.25 });
    const { crons, metadata } = cloud.account.scripts.get(PREVIEW);
    expect([crons, metadata.placement]).toEqual([["0 * * * *"], { region: "azure:germanywestcentral" }]);

    await site.askToSignUp(site.visitorAt(cloud, PREVIEW_URL), "stranger@example.org");
    await sealAsOwner();
    expect(resend.to("stranger@example.org")).toEqual([]);
    for (const key of keysOf(PREVIEW)) secrets.add(key);
  });

  test("keeps its data when a migration is added, and starts afresh when that one is regenerated", async () => {
    const folderOf = (name: string) => join(checkout.root, "migrations", name);
    const newest = readdirSync(folderOf("")).sort().at(-1);
    const [added, regenerated] = ["29990101000000_added", "29990101000001_regenerated"].map(folderOf);
    cpSync(folderOf(newest), added, { recursive: true });
    onTestFinished(() => [added, regenerated].forEach((path) => void rmSync(path, { recursive: true, force: true })));
    writeFileSync(join(added, "migration.sql"), "CREATE TABLE drafted ();");
    await alchemy("deploy --stage pr-42 --yes");
    expect(await cloud.neon.sql(branch(), "select from reports left join drafted on true")).toHaveLength(1);

    const sealed = bound(PREVIEW, "SEALED").bucket_name;
    renameSync(added, regenerated);
    await alchemy("deploy --stage pr-42 --yes");
    expect(cloud.neon.branchNames().filter((name) => name.includes(PREVIEW))).toHaveLength(1);
    expect(await cloud.neon.sql(branch(), "select from reports left join drafted on true")).toEqual([]);
    expect(inventory().buckets).not.toContain(sealed);
    resend.sent.length = 0;
    await sealAsOwner();
  });

  test("is found by the sweep once its pull request is closed, and is destroyed whole", async () => {
    const listing = await alchemy("state list Aletheia");
    expect(await closedPreviews(listing, { 42: "open" })).toEqual([]);
    expect(await closedPreviews(listing, {})).toEqual([]);
    await expect(closedPreviews(listing, { 42: "rate-limited" })).rejects.toThrow("GitHub answered 403");
    expect(await closedPreviews(listing, { 42: "closed" })).toEqual(["pr-42"]);

    await alchemy("destroy --stage pr-42 --yes");
    expect(inventory()).toEqual(before.inventory);
    expect(await alchemy("state list Aletheia")).not.toContain("pr-42");
    expect(cloud.account.scripts.get(PROD)).toBe(before.script);
    const { project_id } = cloud.neon.branchNamed(PROD_BRANCH);
    const writes = cloud.calls.slice(before.calls).filter(({ operation }) => !operation.startsWith("GET"));
    expect(writes.filter(({ path }) => path.includes(PROD) || path.includes(project_id))).toEqual([]);
    expect(await cloud.neon.sql(PROD_BRANCH, "select from users")).toHaveLength(2);
  });
});

test("production's database, files and keys outlive `destroy`, and the next deploy takes them up", async () => {
  const [before, keys] = [inventory(), keysOf(PROD)];
  await alchemy("destroy --stage prod --yes");
  expect(inventory()).toEqual({
    ...before,
    workers: [],
    domains: [],
    buckets: [`${PROD}-sealed`],
    queues: [],
    hyperdrives: [],
  });
  await alchemy("deploy --stage prod --yes");
  expect(inventory()).toEqual(before);
  expect(keysOf(PROD)).toEqual(keys);
  await site.expectToVerify(investor, report.id, logKey);
  await site.expectToVerify(investor, (await site.sealThrough(investor, supplier)).id, logKey);
});

test("production's keys can be read out for safe keeping, and the preview's are gone", async () => {
  const { output } = await alchemyIn(checkout, cloud).asCi("state read AletheiaKeys/prod/output");
  for (const key of keysOf(PROD)) expect(output).toContain(key);
  const gone = await alchemyIn(checkout, cloud).asCi("state read AletheiaKeys/pr-42/output");
  expect(gone.output).not.toContain("PRIVATE+KEY");
});

test("no secret reached the SPA, the bundle, the logs, the outputs or the checkout", async () => {
  const { assets, modules } = cloud.account.scripts.get(PROD);
  const leftBehind = readdirSync(join(checkout.root, ".alchemy"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name)));
  const logs = cloud.account.logs.map(({ line }) => line);
  const code = await Promise.all([...modules.values()].map((module) => module.text()));
  const exposed = [...assets.values(), ...code, ...logs, ...printed, ...leftBehind].join("\n");
  const { CLOUDFLARE_API_TOKEN, NEON_API_KEY } = cloud.credentials;
  expect(secrets.size).toBeGreaterThan(6);
  const all = [...secrets, CLOUDFLARE_API_TOKEN, NEON_API_KEY, cloud.neon.password, report.link.token];
  expect(all.filter((secret) => exposed.includes(secret))).toEqual([]);
});

test("the stand-in refuses another host, and a request that breaks the API's schema", async () => {
  const headers = { authorization: `Bearer ${cloud.credentials.NEON_API_KEY}` };
  const send = (url: string, body: object) =>
    fetch(cloud.url, { method: "POST", headers: { ...headers, "x-rehearsal-url": url }, body: JSON.stringify(body) });
  await send("https://elsewhere.invalid/", {});
  await send("https://console.neon.tech/api/v2/projects", { project: { pg_version: "17", colour: "red" } });
  expect(cloud.faults.splice(0)).toEqual([
    "Refused a request to elsewhere.invalid.",
    "POST /projects: body.project.pg_version is not of type Number; body.project.colour is not in the schema.",
  ]);
});
