import { toHex } from "../../core/proof/encoding.ts";

export function randomHex(bytes: number): string {
  return toHex(crypto.getRandomValues(new Uint8Array(bytes)));
}
