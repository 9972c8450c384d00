// Signed notes (c2sp.org/signed-note), with Ed25519 keys in the text forms of Go's sumdb/note.
import { type Bytes, concat, fromBase64, sameBytes, toBase64, toHex, utf8 } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { sha256 } from "./hash.ts";

const ED25519 = 0x01;
const SECRET_PREFIX = "PRIVATE+KEY+";
const KEY_NAME = /^[^\s+\p{Cc}]+$/u;
/** WebCrypto imports an Ed25519 seed only in PKCS #8 format. These bytes go before the seed (RFC 8410). */
const PKCS8_PREFIX = [0x30, 0x2e, 0x02, 0x01, 0x00, 0x30, 0x05, 0x06, 0x03, 0x2b, 0x65, 0x70, 0x04, 0x22, 0x04, 0x20];
const MAX_SIGNATURES = 100;

export interface Verifier {
  readonly name: string;
  readonly id: Bytes;
  readonly publicKey: Bytes;
  /** The key in its published form, `name+id+key`. */
  readonly text: string;
}

export interface Signer {
  readonly verifier: Verifier;
  readonly privateKey: CryptoKey;
}

export interface Note {
  readonly text: string;
  readonly signatures: { name: string; id: Bytes; signature: Bytes }[];
}

async function verifierOf(name: string, publicKey: Bytes): Promise<Verifier> {
  if (!KEY_NAME.test(name)) throw new ProofError('A key\'s name must not be empty, nor hold a space or a "+".');
  const typed = concat([ED25519], publicKey);
  const id = (await sha256(concat(utf8(`${name}\n`), typed))).slice(0, 4);
  return { name, id, publicKey, text: `${name}+${toHex(id)}+${toBase64(typed)}` };
}

async function signerOf(name: string, seed: Uint8Array): Promise<Signer> {
  if (seed.length !== 32) throw new ProofError("A key's seed has 32 bytes.");
  const privateKey = await crypto.subtle.importKey("pkcs8", concat(PKCS8_PREFIX, seed), "Ed25519", true, ["sign"]);
  const { x = "" } = await crypto.subtle.exportKey("jwk", privateKey);
  const publicKey = fromBase64(`${x.replaceAll("-", "+").replaceAll("_", "/")}=`);
  if (!publicKey) throw new ProofError("This runtime cannot derive an Ed25519 public key.");
  return { privateKey, verifier: await verifierOf(name, publicKey) };
}

function splitKey(text: string): { name: string; id: string; key: Bytes } | null {
  const [, name = "", id = "", encoded = ""] = /^([^\s+]+)\+([0-9a-f]{8})\+(\S+)$/.exec(text) ?? [];
  const typed = fromBase64(encoded);
  return typed?.length === 33 && typed[0] === ED25519 ? { name, id, key: typed.slice(1) } : null;
}

export async function signingKeyFromSeed(name: string, seed: Uint8Array): Promise<string> {
  const { verifier } = await signerOf(name, seed);
  return `${SECRET_PREFIX}${name}+${toHex(verifier.id)}+${toBase64(concat([ED25519], seed))}`;
}

export function generateSigningKey(name: string): Promise<string> {
  return signingKeyFromSeed(name, crypto.getRandomValues(new Uint8Array(32)));
}

export async function parseSigningKey(text: string): Promise<Signer> {
  const parts = text.startsWith(SECRET_PREFIX) ? splitKey(text.slice(SECRET_PREFIX.length)) : null;
  const signer = parts && (await signerOf(parts.name, parts.key));
  if (!signer || toHex(signer.verifier.id) !== parts.id) {
    throw new ProofError("This is not a whole signing key, as `aletheia keygen` makes one.");
  }
  return signer;
}

export async function parseVerifierKey(text: string): Promise<Verifier> {
  if (text.includes(SECRET_PREFIX)) throw new ProofError("This is a secret signing key. Give its verifier key.");
  const parts = splitKey(text.trim());
  const verifier = parts && (await verifierOf(parts.name, parts.key));
  if (!verifier || toHex(verifier.id) !== parts.id) {
    throw new ProofError("This is not a whole verifier key. One reads name+id+key, as /api/log/key gives it.");
  }
  return verifier;
}

/** A short form of the key for messages: its name and id. */
export function keyLabel({ name, id }: Pick<Verifier, "name" | "id">): string {
  return `${name}+${toHex(id)}`;
}

/** `text` must end with a newline. */
export async function signNote(text: string, { verifier, privateKey }: Signer): Promise<string> {
  const signature = new Uint8Array(await crypto.subtle.sign("Ed25519", privateKey, utf8(text)));
  return `${text}\n— ${verifier.name} ${toBase64(concat(verifier.id, signature))}\n`;
}

/** Checks only the format. `findSigner` verifies the signatures. */
export function parseNote(note: string): Note {
  const malformed = new ProofError("The signed checkpoint is malformed.");
  const split = note.lastIndexOf("\n\n");
  if (split < 0 || !note.endsWith("\n") || !note.isWellFormed() || /[^\P{Cc}\n]/u.test(note)) throw malformed;
  const lines = note.slice(split + 2, -1).split("\n");
  if (lines.length > MAX_SIGNATURES) throw malformed;
  const signatures = lines.map((line) => {
    const [, name = "", encoded = ""] = /^— (\S+) (\S+)$/.exec(line) ?? [];
    const bytes = fromBase64(encoded);
    if (!KEY_NAME.test(name) || !bytes || bytes.length < 5) throw malformed;
    return { name, id: bytes.slice(0, 4), signature: bytes.slice(4) };
  });
  return { text: note.slice(0, split + 1), signatures };
}

/**
 * Returns the first of `verifiers` that signed the note, or null if the note names none of them. Throws if a signature
 * names one of them but is invalid.
 */
export async function findSigner(note: Note, verifiers: Verifier[]): Promise<Verifier | null> {
  let signer: Verifier | null = null;
  for (const verifier of verifiers) {
    for (const { name, id, signature } of note.signatures) {
      if (name !== verifier.name || !sameBytes(id, verifier.id)) continue;
      const key = await crypto.subtle.importKey("raw", verifier.publicKey, "Ed25519", false, ["verify"]);
      // workerd throws for a signature of the wrong length, while other runtimes return false.
      const holds = signature.length === 64 && (await crypto.subtle.verify("Ed25519", key, signature, utf8(note.text)));
      if (!holds) throw new ProofError(`The signature by ${keyLabel(verifier)} does not fit the checkpoint.`);
      signer ??= verifier;
    }
  }
  return signer;
}
