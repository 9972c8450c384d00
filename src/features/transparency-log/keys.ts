import { Effect } from "effect";
import { parseCheckpoint, type TreeHead } from "../../core/proof/checkpoint.ts";
import { ProofError } from "../../core/proof/errors.ts";
import { rootOf } from "../../core/proof/merkle.ts";
import {
  findSigner,
  keyLabel,
  parseSigningKey,
  parseVerifierKey,
  type Signer,
  type Verifier,
} from "../../core/proof/note.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { Refusal, refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";

/** The keys come only from the settings. Anyone who controls the database could replace a key that was stored there. */
export interface LogKeys {
  readonly signer: Signer;
  /** The public keys: the current one first, then the retired ones. */
  readonly verifiers: Verifier[];
}

export function logDamaged(cause: string): Refusal {
  return refuse(503, "log-damaged", `The server's log is damaged. ${cause} Tell the operator.`);
}

/** Runs proof code on data from the database. A `ProofError` there means that the log is damaged, and becomes a 503. */
export function catchProofError<A>(work: () => Promise<A>): Effect.Effect<A, Refusal> {
  return Effect.catchDefect(Effect.promise(work), (error) => {
    if (error instanceof ProofError) return Effect.fail(logDamaged(error.message));
    return error instanceof Refusal ? Effect.fail(error) : Effect.die(error);
  });
}

function wrongKey(cause: string): Refusal {
  return refuse(503, "wrong-signing-key", `The server refuses to sign: ${cause} Tell the operator.`);
}

export function loadKeys(): Task<LogKeys> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const signer = yield* Effect.tryPromise({
      try: () => parseSigningKey(settings.LOG_SIGNING_KEY),
      catch: () => wrongKey("its LOG_SIGNING_KEY is not a whole signing key."),
    });
    const retired = yield* Effect.tryPromise({
      try: () => Promise.all(settings.LOG_RETIRED_KEYS.map(parseVerifierKey)),
      catch: () => wrongKey("its LOG_RETIRED_KEYS holds something that is not a whole verifier key."),
    });
    return { signer, verifiers: [signer.verifier, ...retired] };
  });
}

/**
 * Parses the log's checkpoint, and fails unless one of our keys signed it. An empty log has no checkpoint yet, and
 * accepts any key.
 */
export async function verifyHead(signed: string | null, keys: LogKeys): Promise<TreeHead & { signedBy?: Verifier }> {
  if (signed === null) return { origin: keys.signer.verifier.name, size: 0, root: await rootOf([]) };
  const checkpoint = parseCheckpoint(signed);
  const signedBy = await findSigner(checkpoint.note, keys.verifiers);
  if (signedBy) return { ...checkpoint, signedBy };
  const theirs = checkpoint.note.signatures.map(keyLabel).join(", ");
  throw wrongKey(`its LOG_SIGNING_KEY is ${keyLabel(keys.signer.verifier)}, but its log was signed by ${theirs}.`);
}
