import { Effect } from "effect";
import { parseHash, signCheckpoint } from "../../core/proof/checkpoint.ts";
import { type Bytes, sameBytes, toBase64, utf8 } from "../../core/proof/encoding.ts";
import { ProofError } from "../../core/proof/errors.ts";
import { appendLeaf, hashLeaf, rootOf, type StoredHash } from "../../core/proof/merkle.ts";
import { encodeStatement } from "../../core/proof/statement.ts";
import { Database } from "../../platform/database/database.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import { randomHex } from "../../platform/runtime/random.ts";
import type { Task } from "../../platform/services/task.ts";
import type { ReportRow } from "../reports/tables.ts";
import { catchProofError, type LogKeys, loadKeys, verifyHead } from "./keys.ts";
import { statementOf } from "./statement.ts";
import { logEntries, logHashes, logHead } from "./tables.ts";

type Head = typeof logHead.$inferSelect;

interface AppendResult {
  readonly index: number;
  readonly checkpoint: string;
  readonly edge: Bytes[];
  readonly completed: StoredHash[];
}

/**
 * Verifies the stored checkpoint and hashes before it adds the leaf, so that we never sign a log that was tampered
 * with.
 */
async function appendToHead(head: Head | undefined, leafHash: Bytes, keys: LogKeys): Promise<AppendResult> {
  const { origin, size, root } = await verifyHead(head?.checkpoint ?? null, keys);
  const edge = (head?.edge ?? []).map(parseHash).filter((hash) => hash !== null);
  if (!sameBytes(await rootOf(edge), root)) throw new ProofError("Its hashes do not fit its last checkpoint.");
  const appended = await appendLeaf({ size, edge }, leafHash);
  const checkpoint = await signCheckpoint({ origin, size: size + 1, root: await rootOf(appended.edge) }, keys.signer);
  return { index: size, checkpoint, ...appended };
}

/** Adds a report to the log. Call it last in the sealing transaction, because it locks the log until the commit. */
export function appendToLog(report: ReportRow): Task<void> {
  return Effect.gen(function* () {
    const database = yield* Database;
    const keys = yield* loadKeys();
    const statement = encodeStatement(yield* Effect.promise(() => statementOf(report, randomHex(32))));
    const leafHash = yield* Effect.promise(() => hashLeaf(utf8(statement)));

    // Lock the head row. An upsert does that even if the row does not exist yet, unlike SELECT FOR UPDATE.
    const [head] = yield* database
      .insert(logHead)
      .values({ edge: [] })
      .onConflictDoUpdate({ target: logHead.id, set: { id: true } })
      .returning();
    const { index, checkpoint, edge, completed } = yield* catchProofError(() => appendToHead(head, leafHash, keys));
    const entry = { index, reportId: report.id, statement, checkpoint, verifierKey: keys.signer.verifier.text };
    const hashes = completed.map((subtree) => ({ ...subtree, hash: toBase64(subtree.hash) }));
    yield* database
      .with(
        database.$with("entry").as(database.insert(logEntries).values(entry)),
        database.$with("hashes").as(database.insert(logHashes).values(hashes)),
      )
      .update(logHead)
      .set({ checkpoint, edge: edge.map(toBase64) });
  }).pipe(Effect.catchTag("Refusal", explainRefusal));
}

function explainRefusal(error: Refusal): Task<never> {
  return Effect.gen(function* () {
    const { log } = yield* Environment;
    log("error", "log.refused", { code: error.code, error: error.message });
    return yield* refuse(error.status, error.code, `${error.message} Nothing was sealed, and the link still works.`);
  });
}
