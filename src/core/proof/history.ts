import { z } from "zod";
import { type Checkpoint, parseCheckpoint, parseHash } from "./checkpoint.ts";
import { download, Unreachable } from "./download.ts";
import type { Bytes } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { checkConsistency } from "./merkle.ts";
import { findSigner, keyLabel, parseVerifierKey, type Verifier } from "./note.ts";

const MAX_RESPONSE_BYTES = 64 * 1024;

function parseResponse<S extends z.ZodType>(schema: S, text: string): z.output<S> | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

async function fetchText(server: string, path: string): Promise<string> {
  const { status, bytes } = await download(`${server}/api/log/${path}`, MAX_RESPONSE_BYTES, 15);
  const text = new TextDecoder().decode(bytes ?? undefined);
  if (status === 200) return text;
  const refusal = parseResponse(z.object({ error: z.string() }), text);
  throw new Unreachable(`The server answered with status ${status}. ${refusal?.error ?? ""}`.trim());
}

/** Fetches the server's public keys: the current one first, then the retired ones. */
export async function fetchLogKeys(server: string): Promise<Verifier[]> {
  const answer = parseResponse(
    z.object({ key: z.string(), retired: z.array(z.string()) }),
    await fetchText(server, "keys"),
  );
  if (!answer) throw new Unreachable("This address does not answer as an Aletheia server does.");
  return Promise.all([answer.key, ...answer.retired].map(parseVerifierKey));
}

async function fetchConsistency(server: string, from: number, to: number): Promise<Bytes[]> {
  if (from === to) return [];
  const text = await fetchText(server, `consistency?from=${from}&to=${to}`);
  const proof = parseResponse(z.object({ proof: z.array(z.string()) }), text)?.proof.map(parseHash);
  if (!proof?.every((hash) => hash !== null)) throw new ProofError("The server's consistency proof is malformed.");
  return proof;
}

/**
 * Checks that the server's log has only grown since the checkpoint `old`. Returns a sentence that says so, or throws.
 * Only the size of `old` is sent to the server.
 */
export async function checkHistory(server: string, old: Checkpoint, keys: Verifier[]): Promise<string> {
  const today = parseCheckpoint(await fetchText(server, "checkpoint"));
  const signer = await findSigner(today.note, keys);
  if (!signer) throw new ProofError("Today's checkpoint is not signed by a key that the server publishes.");
  if (today.origin !== old.origin) {
    throw new ProofError(`The receipt is from the log ${old.origin}, and this server keeps ${today.origin}.`);
  }
  if (today.size < old.size) {
    throw new ProofError(`The log has lost entries: it had ${old.size}, and today it has ${today.size}.`);
  }
  if (!(await checkConsistency(old, today, await fetchConsistency(server, old.size, today.size)))) {
    throw new ProofError("Today's log does not extend the receipt's: one of the two histories was rewritten.");
  }
  return `Today's log, of size ${today.size} and signed by ${keyLabel(signer)}, starts with exactly the receipt's log.`;
}
