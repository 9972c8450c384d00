import { z } from "zod";
import { type Checkpoint, parseCheckpoint, parseCount, parseHash } from "./checkpoint.ts";
import { type Bytes, toBase64 } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { parseStatement, type Statement } from "./statement.ts";

const PROOF_HEADER = "c2sp.org/tlog-proof@v1";

/** Far larger than any real receipt, whose biggest part comes from a request of at most 1 MiB. */
export const MAX_RECEIPT_BYTES = 8 * 1024 * 1024;
/** Far larger than any file that can be uploaded. It stops a huge file, chosen by mistake, from filling the memory. */
export const MAX_FILE_BYTES = 256 * 1024 * 1024;

/** Only `statement` and `proof` are covered by the signature. The verifier checks the other fields against them. */
export const receiptSchema = z.object({
  statement: z.string(),
  proof: z.string(),
  /** The public key that signed the proof, according to the receipt itself. A forger could put any key here. */
  logKey: z.string().optional(),
  /** The key that decrypts a confidential report's copy on IPFS. */
  fileKey: z.string().optional(),
  /** Set if the pinning service stored the file under a different CID from the one that we computed. */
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

/** Writes an inclusion proof in the format c2sp.org/tlog-proof. */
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

/** Checks only the format. `verifyReceipt` checks whether the receipt is valid. */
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

/** The receipt without the file's key. It proves the same about a file, but cannot decrypt the copy on IPFS. */
export function shareableCopy({ fileKey: _secret, ...shareable }: Receipt): Receipt {
  return shareable;
}

export function encodeReceipt(receipt: Receipt): string {
  return `${JSON.stringify(receipt, null, 2)}\n`;
}
