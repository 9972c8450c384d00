import { createHash } from "node:crypto";
import { parseCheckpoint, signCheckpoint } from "../src/core/proof/checkpoint.ts";
import { parseSigningKey } from "../src/core/proof/note.ts";
import { type Person, sealReport } from "../test/support/client.ts";
import type { TestServer } from "../test/support/server.ts";

/** Makes copies of the one sealed report, each with a link, jobs and a log entry. Half go to the measured investor. */
const COPY_REPORT = `
  insert into users (id, name, email) select 'filler-' || n, 'Filler', n || '@example.com' from generate_series(0, 999) n;
  create temp table copies as
    select n, gen_random_uuid() as id, now() - n * interval '1 minute' as at, 'filler-' || n % 1000 as supplier,
      case when n % 2 = 0 then investor_id else 'filler-' || n % 997 end as investor
    from generate_series(1, COPIES) n, reports;
  set session_replication_role = replica;
  insert into links (id, token, investor_id, visibility, used_at, supplier_id, created_at)
    select id, id, investor, 'public', at, supplier, at from copies;
  insert into link_tallies (party_id, period, used) select investor, '', count(*) from copies group by investor
    on conflict (party_id, period) do update set used = link_tallies.used + excluded.used;
  insert into reports (id, link_id, investor_id, uploader_id, uploaded_at, investor_name, uploader_name, visibility,
      file_name, file_hash, file_size, ipfs_cid, confirmations, analysis, digest)
    select copies.id, copies.id, investor, supplier, at, investor_name, uploader_name, visibility,
      file_name, file_hash, file_size, ipfs_cid, confirmations, analysis, digest from copies, reports;
  insert into jobs (kind, subject, status) select kind, id, 'done' from copies, unnest(array['pin', 'narrative']) kind;
  insert into log_entries (index, report_id, statement, checkpoint, verifier_key)
    select n, id, replace(statement, report_id::text, id::text), '', verifier_key from copies, log_entries;`;

function nodeHash(left: Buffer, right: Buffer): Buffer {
  return createHash("sha256").update(Buffer.of(1)).update(left).update(right).digest();
}

/** Builds the Merkle tree over all the entries at once, and signs it as the server would. */
async function rebuildLog(server: TestServer): Promise<void> {
  const leaves = await server.sql<{ hash: Buffer }>(
    "select sha256('\\x00'::bytea || convert_to(statement, 'utf8')) as hash from log_entries order by index",
  );
  const edge: Buffer[] = [];
  for (let level = 0, row = leaves.map(({ hash }) => hash); row.length > 0; level++) {
    await server.sql(
      "insert into log_hashes (level, index, hash) select $1, n - 1, hash from unnest($2::text[]) with ordinality as given (hash, n) on conflict do nothing",
      [level, row.map((hash) => hash.toString("base64"))],
    );
    if (row.length % 2 === 1) edge.unshift(row[row.length - 1]);
    row = Array.from({ length: row.length >> 1 }, (_, pair) => nodeHash(row[2 * pair], row[2 * pair + 1]));
  }
  const [head] = await server.sql<{ checkpoint: string }>("select checkpoint from log_head");
  const root = edge.reduceRight((right, left) => nodeHash(left, right));
  const tree = { origin: parseCheckpoint(head.checkpoint).origin, size: leaves.length, root };
  const checkpoint = await signCheckpoint(tree, await parseSigningKey(server.settings.LOG_SIGNING_KEY));
  await server.sql(`set session_replication_role = replica;
    update log_entries set checkpoint = $signed$${checkpoint}$signed$ where checkpoint = '';
    update log_head set checkpoint = $signed$${checkpoint}$signed$, edge = '${JSON.stringify(edge.map((hash) => hash.toString("base64")))}'`);
}

/** Fills an empty server with this many reports, each with a valid receipt. Only the first has a file in storage. */
export async function fillReports(
  server: TestServer,
  investor: Person,
  supplier: Person,
  count: number,
): Promise<void> {
  await sealReport(investor, supplier);
  await server.sql(COPY_REPORT.replace("COPIES", String(count - 1)));
  await rebuildLog(server);
  await server.sql("vacuum analyze");
}
