import { randomUUID } from "node:crypto";
import type { Analysis } from "../../src/core/assessment/model/types.ts";
import { DEMO_ACCOUNTS } from "./accounts.ts";
import { type Actor, actAs, type DemoServer, endSessions } from "./actor.ts";
import { PRIVATE_CHECKS, REQUESTS, type SampleFile, type SampleRequest } from "./samples.ts";
import { YEAR } from "./tables.ts";

interface Link {
  id: string;
  token: string;
}

function addressOf(company: string): string {
  const account = DEMO_ACCOUNTS.find(({ organisation }) => organisation === company);
  return (
    account?.email ??
    `${company
      .normalize("NFD")
      .replace(/[^\w -]/g, "")
      .replace(" ", ".")
      .toLowerCase()}@example.com`
  );
}

/** Creates a supplier for this company if there is none. It has no password, so nobody can sign in as it. */
async function supplierFor(server: DemoServer, company: string): Promise<Actor> {
  await server.database.query(
    `insert into users (id, email, name, organisation, party, role, email_verified)
     values ($1, $2, $3, $3, 'supplier', 'user', true) on conflict (email) do nothing`,
    [randomUUID(), addressOf(company), company],
  );
  return actAs(server, addressOf(company));
}

/** Uploads a sample file, and returns the report's id. */
async function upload(supplier: Actor, path: string, { name, content, explains }: SampleFile): Promise<string> {
  const form = new FormData();
  form.set("file", new File([content], name));
  if (explains) {
    const { findings } = await supplier.post<Analysis>(`${path}/preview`, form);
    const explanations = findings.flatMap(({ id, code }) =>
      explains[code] ? { finding: id, text: explains[code] } : [],
    );
    form.set("confirmations", JSON.stringify({ explanations }));
  }
  return (await supplier.post<{ upload: { id: string } }>(path, form)).upload.id;
}

/** Returns the id of the link's report. It uploads the file unless an earlier, interrupted run already did. */
async function reportOn({ database }: DemoServer, link: Link, supplier: Actor, file: SampleFile): Promise<string> {
  const { rows } = await database.query<{ id: string }>("select id from reports where link_id = $1", [link.id]);
  return rows[0]?.id ?? upload(supplier, `/api/upload/${link.token}`, file);
}

async function addRequest(server: DemoServer, investor: Actor, request: SampleRequest): Promise<void> {
  const { supplier: supplierName, period = YEAR, file, correction, dueInDays = 30 } = request;
  const findLink = async (supersedes: string | null): Promise<Link | undefined> => {
    const { rows } = await server.database.query<Link>(
      `select id, token from links
       where investor_id = $1 and supplier_name = $2 and period = $3 and supersedes_id is not distinct from $4`,
      [investor.id, supplierName, period, supersedes],
    );
    return rows[0];
  };
  const create = async (path: string, body: object): Promise<Link> =>
    (await investor.post<{ link: Link }>(path, body)).link;

  const link =
    (await findLink(null)) ??
    (await create("/api/links", {
      supplierName,
      supplierEmail: addressOf(supplierName),
      period,
      dueAt: new Date(Date.now() + Math.max(1, dueInDays) * 86_400_000).toISOString().slice(0, 10),
      visibility: request.confidential ? "confidential" : "public",
    }));
  if (request.revoked) await investor.post(`/api/links/${link.token}/revoke`);
  if (dueInDays < 0) {
    // The API does not accept a due date in the past, so set it in the database.
    await server.database.query(
      "update links set due_at = now() + $2::int * interval '1 day', created_at = now() - interval '5 weeks' where id = $1",
      [link.id, dueInDays],
    );
  }
  if (!file) return;

  const supplier = await supplierFor(server, supplierName);
  const reportId = await reportOn(server, link, supplier, file);
  if (!correction) return;
  const second =
    (await findLink(reportId)) ?? (await create(`/api/reports/${reportId}/correction`, { note: correction.note }));
  if (correction.file) await reportOn(server, second, supplier, correction.file);
}

/** Adds the samples through the real API, so that they are read, scored and logged like any other report. */
export async function addSamples(server: DemoServer): Promise<void> {
  try {
    for (const [email, requests] of Object.entries(REQUESTS)) {
      const investor = await actAs(server, email);
      for (const request of requests) await addRequest(server, investor, request);
    }
    for (const [email, file] of Object.entries(PRIVATE_CHECKS)) {
      const owner = await actAs(server, email);
      const made = await server.database.query("select from reports where uploader_id = $1 and link_id is null", [
        owner.id,
      ]);
      if (made.rowCount === 0) await upload(owner, "/api/upload", file);
    }
  } finally {
    await endSessions(server);
  }
}
