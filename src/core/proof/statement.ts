import { z } from "zod";
import { ProofError } from "./errors.ts";

const hex256 = z.string().regex(/^[0-9a-f]{64}$/);
const party = z.object({ id: z.string(), name: z.string() });

const statementSchema = z.object({
  version: z.literal(1),
  reportId: z.string(),
  /** The link's id. The link's token is a secret, so it is not in the statement. */
  linkId: z.string(),
  sealedAt: z.iso.datetime(),
  file: z.object({ name: z.string(), sha256: hex256, size: z.int().min(0) }),
  visibility: z.enum(["public", "confidential"]),
  /** The IPFS address of the pinned bytes. For a confidential report, those are the encrypted bytes. */
  cid: z.string().regex(/^[A-Za-z0-9]+$/),
  investor: party,
  supplier: party,
  /** The supplier's answers about the file. Any fields are accepted, so that newer receipts still verify. */
  confirmations: z.record(z.string(), z.unknown()),
  readerVersion: z.string(),
  analysisSha256: hex256,
  supersedes: z.string().nullable(),
  /** A random value, so that nobody can confirm a guessed statement against the log's public hashes. */
  salt: hex256,
});

export type Statement = z.infer<typeof statementSchema>;

/** Canonical JSON (RFC 8785), so that equal data has an equal hash. Undefined fields are left out. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value) ?? "null";
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .sort(([left], [right]) => (left < right ? -1 : 1));
  return `{${fields.map(([name, field]) => `${JSON.stringify(name)}:${canonicalJson(field)}`).join(",")}}`;
}

/** The UTF-8 bytes of the returned text become a leaf of the log's Merkle tree. */
export function encodeStatement(statement: Statement): string {
  return canonicalJson(statementSchema.parse(statement));
}

function isCanonical(json: unknown, text: string): boolean {
  try {
    return canonicalJson(json) === text;
  } catch {
    // The JSON is nested so deeply that the stack overflowed. No real statement is.
    return false;
  }
}

/**
 * Accepts only canonical JSON. Otherwise a statement with a duplicate key could mean different things to different
 * parsers.
 */
export function parseStatement(text: string): Statement {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new ProofError("The statement is not JSON.");
  }
  const parsed = statementSchema.safeParse(json);
  if (!parsed.success) {
    const field = parsed.error.issues[0]?.path.join(".");
    if (field === "version") throw new ProofError("The statement is not of version 1. A newer Aletheia may read it.");
    throw new ProofError(field ? `The statement's ${field} is missing or malformed.` : "The statement is no object.");
  }
  if (!isCanonical(json, text)) throw new ProofError("The statement was rewritten: it is not canonical JSON.");
  return parsed.data;
}
