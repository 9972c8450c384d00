// A checkpoint is a signed text that states the log's size and root hash. The format is c2sp.org/tlog-checkpoint.
import { type Bytes, fromBase64, toBase64 } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { type Note, parseNote, type Signer, signNote } from "./note.ts";

export interface TreeHead {
  readonly origin: string;
  readonly size: number;
  readonly root: Bytes;
}

export interface Checkpoint extends TreeHead {
  readonly note: Note;
}

export function parseCount(text: string): number | null {
  return /^(0|[1-9]\d*)$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : null;
}

export function parseHash(text: string): Bytes | null {
  const hash = fromBase64(text);
  return hash?.length === 32 ? hash : null;
}

export function signCheckpoint({ origin, size, root }: TreeHead, signer: Signer): Promise<string> {
  return signNote(`${origin}\n${size}\n${toBase64(root)}\n`, signer);
}

/** Checks only the format. It does not verify the signatures. */
export function parseCheckpoint(signed: string): Checkpoint {
  const note = parseNote(signed);
  const [origin, sizeLine = "", rootLine = ""] = note.text.split("\n");
  const size = parseCount(sizeLine);
  const root = parseHash(rootLine);
  if (!origin || size === null || !root) throw new ProofError("The signed checkpoint is malformed.");
  return { origin, size, root, note };
}
