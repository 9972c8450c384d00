import { z } from "zod";
import { type Checkpoint, parseCheckpoint, parseCount, parseHash } from "./checkpoint.ts";
import { type Bytes, toBase64 } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { parseStatement, type Statement } from "./statement.ts";

const PROOF_HEADER = "c2sp.org/tlog-proof@v1";

/** Well above the largest statement, whose confirmations arrive in a request of at most 1 MiB. */
export const MAX_RECEIPT_BYTES = 8 * 1024 * 1024;
/** Well above any file that can be sealed. It keeps a file chosen by mistake from being loaded whole. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** Only `statement` and `proof` are signed. The rest are aids, and each is checked against those two. */
export const receiptSchema = z.object({
  statement: z.string(),
  proof: z.string(),
  /** The verifier key that signed the proof, by the receipt's own word. */
  logKey: z.string().optional(),
  /** Opens a confidential report's ciphertext. */
  fileKey: z.string().optional(),
  /** Where the pinning service keeps the same bytes under a CID of its own. */
  pinnedCid: z
    .string()
    .regex(/^[A-Za-z0-9]+$/)
    .optional(),
});

export type Receipt = z.infer<typeof receiptSchema>;

export interface ParsedReceipt {
  readonly receipt: Receipt;
  readonly statement: Statement;
  readonly index: number;
  readonly path: Bytes[];
  readonly checkpoint: Checkpoint;
}

/** c2sp.org/tlog-proof */
export function encodeProof(index: number, path: Bytes[], checkpoint: string): string {
  return [PROOF_HEADER, `index ${index}`, ...path.map(toBase64), "", checkpoint].join("\n");
}

function parseProof(proof: string): Pick<ParsedReceipt, "index" | "path" | "checkpoint"> {
  const split = proof.indexOf("\n\n");
  const [header, indexLine = "", ...lines] = proof.slice(0, Math.max(split, 0)).split("\n");
  const index = indexLine.startsWith("index ") ? parseCount(indexLine.slice("index ".length)) : null;
  const path = lines.map(parseHash).filter((hash) => hash !== null);
  if (header !== PROOF_HEADER || index === null || path.length !== lines.length) {
    throw new ProofError("The receipt's proof is malformed.");
  }
  return { index, path, checkpoint: parseCheckpoint(proof.slice(split + 2)) };
}

/** Checks the form alone: `verifyReceipt` says whether it holds. */
export function parseReceipt(text: string): ParsedReceipt {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new ProofError("This is not a receipt: it is not JSON.");
  }
  const parsed = receiptSchema.safeParse(json);
  if (!parsed.success) {
    const field = parsed.error.issues[0]?.path.join(".") || "statement";
    throw new ProofError(`This is not a receipt: its ${field} is missing or malformed.`);
  }
  return { receipt: parsed.data, statement: parseStatement(parsed.data.statement), ...parseProof(parsed.data.proof) };
}

/** Proves as much about a file as the whole receipt does, but cannot open the copy on IPFS. */
export function shareableCopy({ fileKey: _secret, ...shareable }: Receipt): Receipt {
  return shareable;
}

export function encodeReceipt(receipt: Receipt): string {
  return `${JSON.stringify(receipt, null, 2)}\n`;
}
