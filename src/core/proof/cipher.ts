import { type Bytes, fromBase64, toBase64, unshared } from "./encoding.ts";
import { ProofError } from "./errors.ts";

/**
 * Each key encrypts only one file, so a fixed nonce is safe (NIST SP 800-38D, 8.2.1). With a fixed nonce, anyone who
 * has the receipt and the original file can encrypt it again, get the same bytes, and check their CID offline.
 */
const AES_GCM = { name: "AES-GCM", iv: new Uint8Array(12) };
const KEY_BYTES = 32;

export const TAG_BYTES = 16;

function importKey(key: string): Promise<CryptoKey> {
  const raw = fromBase64(key);
  if (raw?.length !== KEY_BYTES) throw new ProofError("The file key is not 32 bytes of base64.");
  return crypto.subtle.importKey("raw", raw, AES_GCM.name, false, ["encrypt", "decrypt"]);
}

/**
 * Never publish a second file under the same key: the nonce is fixed, so that would expose both files. Use
 * `encryptFile` for a new file, and this function only to reproduce an existing ciphertext.
 */
export async function encryptWithKey(bytes: Uint8Array, key: string): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.encrypt(AES_GCM, await importKey(key), unshared(bytes)));
}

export async function encryptFile(bytes: Uint8Array): Promise<{ key: string; ciphertext: Bytes }> {
  const key = toBase64(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
  return { key, ciphertext: await encryptWithKey(bytes, key) };
}

export async function decryptFile(ciphertext: Uint8Array, key: string): Promise<Bytes> {
  const imported = await importKey(key);
  try {
    return new Uint8Array(await crypto.subtle.decrypt(AES_GCM, imported, unshared(ciphertext)));
  } catch {
    throw new ProofError("The key does not open this ciphertext: one of them was changed, or is another report's.");
  }
}
