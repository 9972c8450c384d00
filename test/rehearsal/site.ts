import { expect } from "vitest";
import { checkCloudflare } from "../../cli/doctor/cloudflare.ts";
import { checkNeon } from "../../cli/doctor/neon.ts";
import { parseVerifierKey } from "../../src/core/proof/note.ts";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import type { resendStandIn } from "../stand-ins/resend.ts";
import { fileForm, PASSWORD, TABLE } from "../support/client.ts";
import { secretOf } from "../support/visitor.ts";
import type { Cloud } from "./cloud/cloud.ts";

export type Visitor = ReturnType<typeof visitorAt>;
type Resend = ReturnType<typeof resendStandIn>;

/** An HTTP client with its own cookies, which calls a deployed stage by its public URL. */
export function visitorAt(cloud: Cloud, origin: string) {
  const cookies = new Map<string, string>();
  async function send(path: string, body?: unknown) {
    const url = new URL(path, origin);
    const isJson = body !== undefined && !(body instanceof FormData);
    const isHome = url.origin === origin;
    const headers = {
      origin,
      cookie: isHome ? [...cookies.values()].join("; ") : "",
      ...(isJson && { "content-type": "application/json" }),
    };
    const init = { method: body ? "POST" : "GET", headers, body: isJson ? JSON.stringify(body) : body };
    const response = await cloud.edge.fetch(new Request(url, init));
    for (const line of isHome ? response.headers.getSetCookie() : [])
      cookies.set(line.split("=")[0], line.split(";")[0]);
    return response;
  }
  async function text(path: string, body?: unknown) {
    const response = await send(path, body);
    const answer = await response.text();
    expect(response.status, `${path}: ${answer}`).toBe(200);
    return answer;
  }
  return { send, text, json: async (path: string, body?: unknown) => JSON.parse(await text(path, body)) };
}

export function askToSignUp(visitor: Visitor, email: string) {
  return visitor.json("/api/auth/sign-up/email", { name: "Test Person", email, password: PASSWORD });
}

export async function signUp(visitor: Visitor, resend: Resend, email: string, role: string) {
  await askToSignUp(visitor, email);
  await expect.poll(() => resend.linkFor(email)).toBeDefined();
  const link = resend.linkFor(email);
  // Release 0.1.0 mailed a link that confirms by itself. Today's opens a page, which posts the token.
  const token = secretOf(link, "confirmation");
  await (token ? visitor.json("/api/auth/verify-email", { token }) : visitor.send(link));
  await visitor.json("/api/role", { role });
  return visitor;
}

/** A stand-in for GitHub's token and profile endpoints, for one user who has approved the sign-in. */
export function gitHubAnswers(email: string, registeredRedirect: string) {
  return async (request: Request) => {
    if (request.url === "https://api.github.com/user")
      return Response.json({ id: 1, login: "test", name: "Test Person", email });
    if (request.url === "https://api.github.com/user/emails")
      return Response.json([{ email, primary: true, verified: true }]);
    if (request.url !== "https://github.com/login/oauth/access_token") return undefined;
    const isRegistered = new URLSearchParams(await request.text()).get("redirect_uri") === registeredRedirect;
    return Response.json(
      isRegistered ? { access_token: "token", token_type: "bearer" } : { error: "redirect_uri_mismatch" },
    );
  };
}

export async function signInWithGitHub(visitor: Visitor) {
  const { url } = await visitor.json("/api/auth/sign-in/social", { provider: "github", callbackURL: "/" });
  const asked = new URL(url).searchParams;
  let next: string | null =
    `${asked.get("redirect_uri")}?${new URLSearchParams({ code: "code", state: asked.get("state") })}`;
  while (next) next = (await visitor.send(next)).headers.get("location");
  return visitor;
}

export async function sealThrough(investor: Visitor, supplier: Visitor) {
  const { link } = await investor.json("/api/links", {});
  const { upload } = await supplier.json(`/api/upload/${link.token}`, fileForm());
  return { link, id: upload.id as string };
}

/** Checks that the report's file can be downloaded, and that its receipt verifies with `key`. */
export async function expectToVerify(visitor: Visitor, reportId: string, key: string) {
  const file = await visitor.text(`/api/reports/${reportId}/file`);
  expect(file).toBe(TABLE);
  const receipt = await visitor.text(`/api/reports/${reportId}/receipt`);
  const trust = { keys: [await parseVerifierKey(key)] };
  expect(await verifyReceipt(receipt, new TextEncoder().encode(file), trust)).toMatchObject({ holds: true });
}

/** What `aletheia doctor` says about production's two cloud accounts, one line for each finding. */
export async function diagnoseCloud(cloud: Cloud, settings: object) {
  const given = { ...cloud.credentials, ...settings };
  const findings = [
    ...(await checkCloudflare(given, "prod", `${cloud.url}/api.cloudflare.com/client/v4`)),
    ...(await checkNeon(given, "prod", `${cloud.url}/console.neon.tech/api/v2`)),
  ];
  return findings.map(({ status, text, remedy = "" }) => `${status} ${text} ${remedy}`.trim());
}
