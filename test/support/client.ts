import { randomUUID } from "node:crypto";
import { hashPassword, makeSignature } from "better-auth/crypto";
import { checkAgainstOpenApi } from "./openapi.ts";
import type { TestServer } from "./server.ts";

export const PASSWORD = "correct horse battery";

export const TABLE = `Metric,Unit,2023,2024
Scope 1 emissions,tCO2e,1200,1100
Scope 2 emissions (market-based),tCO2e,800,700
Total energy consumption,MWh,9000,8800
Water withdrawal,m3,52000,50500
Number of employees,headcount,240,251
`;

export function fileForm(
  content: string | Uint8Array = TABLE,
  name = "table.csv",
  fields: Record<string, string> = {},
) {
  const form = new FormData();
  form.set("file", new File([content], name));
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  return form;
}

/** Calls the API as one person. Every JSON answer is also checked against `/api/openapi.json`. */
export function clientFor(server: { url: string }, cookie = "", always: Record<string, string> = {}) {
  const send = (method: string, path: string, body?: unknown, headers: Record<string, string> = {}) => {
    const isJson = body !== undefined && !(body instanceof FormData);
    return fetch(server.url + path, {
      method,
      headers: {
        cookie,
        origin: server.url,
        ...(isJson && { "content-type": "application/json" }),
        ...always,
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
      redirect: "manual",
    });
  };
  const call = async (method: string, path: string, body?: unknown, headers?: Record<string, string>) => {
    const response = await send(method, path, body, headers);
    const text = await response.text();
    const isJson = response.headers.get("content-type")?.includes("application/json") && text !== "";
    const parsed = isJson ? JSON.parse(text) : text;
    if (isJson) await checkAgainstOpenApi(server.url, method, path, response.status, parsed);
    return { status: response.status, headers: response.headers, body: parsed };
  };
  return {
    cookie,
    send,
    call,
    get: (path: string) => call("GET", path),
    post: (path: string, body: unknown = {}) => call("POST", path, body),
    delete: (path: string) => call("DELETE", path),
  };
}

let passwordHash: Promise<string> | undefined;

/** Creates a verified, signed-in user directly in the database, which avoids a slow password hash for each one. */
export async function createPerson(
  server: TestServer,
  role: "investor" | "supplier" | "admin" | null,
  details: { name?: string; email?: string; organisation?: string } = {},
) {
  const id = randomUUID();
  const token = randomUUID().replaceAll("-", "");
  const { name = `Test ${role ?? "person"}`, email = `${id}@example.com`, organisation = null } = details;
  const [party, adminRole] = role === "admin" ? [null, "admin"] : [role, "user"];
  passwordHash ??= hashPassword(PASSWORD);
  await server.sql(
    `with person as (insert into users (id, name, email, email_verified, organisation, party, role) values ($1, $2, $3, true, $4, $5, $6)),
     account as (insert into accounts (id, user_id, account_id, provider_id, password) values ($1, $1, $1, 'credential', $7))
     insert into sessions (id, user_id, token, expires_at) values ($1, $1, $8, now() + interval '7 days')`,
    [id, name, email, organisation, party, adminRole, await passwordHash, token],
  );
  const signed = encodeURIComponent(`${token}.${await makeSignature(token, server.settings.BETTER_AUTH_SECRET)}`);
  return { id, name, email, ...clientFor(server, `better-auth.session_token=${signed}`) };
}

export type Person = Awaited<ReturnType<typeof createPerson>>;

export async function createLink(investor: Person, request = {}) {
  const created = await investor.post("/api/links", request);
  if (created.status !== 200) throw new Error(`No link: ${JSON.stringify(created.body)}`);
  return created.body.link;
}

/** Creates a link, and uploads a file to it. */
export async function sealReport(
  investor: Person,
  supplier: Person,
  content: string | Uint8Array = TABLE,
  request = {},
) {
  const link = await createLink(investor, request);
  const sealed = await supplier.post(`/api/upload/${link.token}`, fileForm(content));
  if (sealed.status !== 200) throw new Error(`Not sealed: ${JSON.stringify(sealed.body)}`);
  return { link, id: sealed.body.upload.id as string, answer: sealed.body };
}
