import { type Bytes, fromBase64, toBase64, unshared } from "./encoding.ts";
import { ProofError } from "./errors.ts";

/**
 * Each key is made for one file and encrypts no other, so the nonce can be fixed (NIST SP 800-38D, 8.2.1).
 * That lets the holder of a receipt and the original remake the ciphertext, and check its CID offline.
 */
const AES_GCM = { name: "AES-GCM", iv: new Uint8Array(12) };
const KEY_BYTES = 32;

export const TAG_BYTES = 16;

function importKey(key: string): Promise<CryptoKey> {
  const raw = fromBase64(key);
  if (raw?.length !== KEY_BYTES) throw new ProofError("The file key is not 32 bytes of base64.");
  return crypto.subtle.importKey("raw", raw, AES_GCM.name, false, ["encrypt", "decrypt"]);
}

/** Only to compare with what was pinned. Publishing a second file under one key would expose both. */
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
