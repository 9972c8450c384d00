import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { checkCloudflare } from "../../cli/doctor/cloudflare.ts";
import { checkGemini, checkIpfs, checkSignIn } from "../../cli/doctor/services.ts";
import { checkSite } from "../../cli/doctor/site.ts";
import { freePort } from "../../cli/local/ports.ts";
import { generateSigningKey } from "../../src/core/proof/note.ts";
import { parseSettings } from "../../src/platform/runtime/settings.ts";
import { type GeminiStandIn, startGemini } from "../stand-ins/gemini.ts";
import { serveOverHttp } from "../stand-ins/http.ts";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { resendStandIn } from "../stand-ins/resend.ts";
import { createPerson, sealReport } from "../support/client.ts";
import { aletheia, scratchFolder } from "../support/serve.ts";
import { startServer, type TestServer } from "../support/server.ts";

// The rehearsal tries the checks of Cloudflare and Neon against a deployed stage.

const resend = resendStandIn();
let gemini: GeminiStandIn;
let lighthouse: LighthouseStandIn;
let resendServer: Awaited<ReturnType<typeof serveOverHttp>>;
let server: TestServer;
let given: Record<string, string>;

beforeAll(async () => {
  [gemini, lighthouse, resendServer] = await Promise.all([
    startGemini(),
    startLighthouse(),
    serveOverHttp(resend.outbound),
  ]);
  given = { ...gemini.settings, ...lighthouse.settings, ...resend.settings, ADMIN_EMAILS: "owner@example.com" };
  server = await startServer({ settings: given, assets: true });
});
afterEach(() => {
  lighthouse.reset();
  gemini.abroad = false;
});
afterAll(() => Promise.all([server.stop(), gemini.stop(), lighthouse.stop(), resendServer.stop()]));

function doctor(args: string[], changes = {}) {
  const folder = scratchFolder();
  const lines = Object.entries({ ...given, ...changes }).map(([name, value]) => `${name}=${value}`);
  writeFileSync(join(folder, "stage.env"), lines.join("\n"));
  const env = { RESEND_BASE_URL: `${resendServer.url}/api.resend.com` };
  return aletheia(folder, ["doctor", ...args, "--settings", "stage.env"], env);
}

const settingsWith = (changes = {}) => parseSettings({ ...server.settings, ...changes });
const problemsIn = async (check) =>
  (await check)
    .filter(({ status }) => status !== "ok")
    .map(({ status, text, remedy }) => `${status}: ${text} ${remedy}`);
const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

async function standIn(handler) {
  const { url, stop } = await serveOverHttp(handler);
  onTestFinished(stop);
  return url;
}

test("a healthy stage passes, after one real call to each service", async () => {
  gemini.script("chat", { text: "Yes" });
  const { code, stdout } = await doctor([server.url]);
  expect([code, stdout]).toEqual([0, expect.stringContaining("Failed: 0. Warnings: 0.")]);
  expect(
    [resend.to("delivered@resend.dev"), gemini.requests, lighthouse.uploads, lighthouse.fetched].map(
      (calls) => calls.length,
    ),
  ).toEqual([1, 1, 1, 1]);
});

test("every fault is named with its remedy in one run", async () => {
  lighthouse.behaviour.gateway = "payment-required";
  const changes = { GEMINI_API_KEY: "mistyped-gemini-key", MAIL_FROM: "esg@unverified.example" };
  const { code, stdout } = await doctor([`http://127.0.0.1:${await freePort()}`], changes);
  expect(code).toBe(1);
  expect(stdout).toMatch(/Site\n {2}FAILED .*did not answer \(ECONNREFUSED\)/);
  expect(stdout).toMatch(/Mail\n {2}FAILED .*domain is not verified.*\n.*MAIL_FROM/);
  expect(stdout).toMatch(/Gemini\n {2}FAILED .*API key not valid.*\n.*GEMINI_API_KEY/);
  expect(stdout).toMatch(/FAILED .*status 402.*\n.*IPFS_GATEWAY_URL/);
  expect(stdout).toContain("Failed: 4.");
});

test("a key that a service quotes in its refusal is not printed", async () => {
  resend.failNext(401, `${given.RESEND_API_KEY} has expired`);
  const { stdout } = await doctor([], { GEMINI_API_KEY: "", LIGHTHOUSE_API_KEY: "" });
  expect(stdout).toContain("Resend said: … has expired");
  expect(stdout).not.toContain(given.RESEND_API_KEY);
});

test("a free mail plan, a missing admin and an untrusted proxy are warnings", async () => {
  Object.assign(resend.account, { plan: "free", daily: 80, monthly: 400 });
  const changes = { GEMINI_API_KEY: "", LIGHTHOUSE_API_KEY: "", ADMIN_EMAILS: "", APP_URL: "https://esg.example.com" };
  const { code, stdout } = await doctor([], changes);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/ADMIN_EMAILS.*TRUSTED_PROXY_HEADER.*81 of 100 today.*Warnings: 3/s),
  ]);
});

test("a malformed setting stops it before anything is called", async () => {
  const calls = gemini.requests.length;
  expect(await doctor([server.url], { GEMINI_TIMEOUT_SECONDS: "soon" })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^GEMINI_TIMEOUT_SECONDS must be/),
  });
  expect(gemini.requests).toHaveLength(calls);
});

test("Gemini's refusal of this machine's country is a warning, and an unknown model a failure", async () => {
  expect(await problemsIn(checkGemini(settingsWith({ GEMINI_MODEL: "retired" })))).toEqual(
    matching(/^failed.*GEMINI_MODEL/),
  );
  gemini.abroad = true;
  expect(await problemsIn(checkGemini(settingsWith()))).toEqual(matching(/^warning.*where this machine is/));
});

test("a wrong Lighthouse key is told apart from a gateway that serves other bytes", async () => {
  expect(await problemsIn(checkIpfs(settingsWith({ LIGHTHOUSE_API_KEY: "wrong" })))).toEqual(
    matching(/LIGHTHOUSE_API_KEY/),
  );
  lighthouse.behaviour.cid = "other-bytes";
  expect(await problemsIn(checkIpfs(settingsWith()))).toEqual(matching(/other bytes.*IPFS_GATEWAY_URL/));
});

test.each([
  ["GOOGLE", [400, "invalid_grant"], [401, "invalid_client"]],
  // GitHub sends its refusals with status 200.
  ["GITHUB", [200, "bad_verification_code"], [200, "incorrect_client_credentials"]],
])("%s's refusal of the code passes, and its refusal of the client fails", async (provider, ofCode, ofClient) => {
  const url = await standIn(async (request) => {
    const [status, error] =
      new URLSearchParams(await request.text()).get("client_secret") === "right" ? ofCode : ofClient;
    return Response.json({ error }, { status });
  });
  const withSecret = (secret) => {
    const settings = settingsWith({ [`${provider}_CLIENT_ID`]: "id", [`${provider}_CLIENT_SECRET`]: secret });
    return problemsIn(checkSignIn(provider, settings, `${url}/provider.example/token`));
  };
  expect(await withSecret("right")).toEqual([]);
  expect(await withSecret("wrong")).toEqual(matching(new RegExp(`^failed.*${provider}_CLIENT_SECRET`)));
});

test("a permission that Cloudflare's token lacks is named", async () => {
  const url = await standIn(({ url }) =>
    url.includes("/r2/")
      ? Response.json({ errors: [{ code: 10000, message: "Authentication error" }] }, { status: 403 })
      : Response.json({ errors: [], result: [] }),
  );
  const check = checkCloudflare(
    { CLOUDFLARE_ACCOUNT_ID: "a", CLOUDFLARE_API_TOKEN: "t" },
    "prod",
    `${url}/api.example`,
  );
  expect(await problemsIn(check)).toEqual(matching(/^failed.*Workers R2 Storage: Edit/));
});

test("another site, or a redirect, is not taken for a healthy one", async () => {
  const parked = await standIn(() => new Response("<h1>For sale</h1>"));
  expect(await problemsIn(checkSite(parked, given, false))).toEqual(matching(/^failed.*not answer as Aletheia does/));
  const moved = await standIn(() => Response.redirect(server.url));
  expect(await problemsIn(checkSite(moved, given, false))).toEqual(
    matching(/^failed.*redirects to http:\/\/localhost/),
  );
});

test("settings that differ from the site's, a wrong address, a wrong key and a lost database are each found", async () => {
  const ofSite = (changes = {}) => problemsIn(checkSite(server.url, { ...given, ...changes }, false));
  const LOG_SIGNING_KEY = await generateSigningKey("other");
  expect(await ofSite({ GEMINI_API_KEY: undefined, GITHUB_CLIENT_ID: "id", LOG_SIGNING_KEY })).toEqual(
    matching(/^warning.*LOG_SIGNING_KEY/, /^warning.*GEMINI_API_KEY/, /^failed.*GITHUB_CLIENT_ID/),
  );
  await sealReport(await createPerson(server, "investor"), await createPerson(server, "supplier"));
  await server.redeploy({ APP_URL: "https://elsewhere.example", LOG_SIGNING_KEY });
  expect(await ofSite()).toEqual(matching(/^failed.*elsewhere\.example.*APP_URL/, /^failed.*refuses to sign/));
  await server.sql("alter table users rename to gone");
  expect(await ofSite()).toEqual(matching(/^failed.*cannot reach its database.*request [0-9a-f-]{36}/));
});
