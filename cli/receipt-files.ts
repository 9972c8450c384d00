import { readFile, stat } from "node:fs/promises";
import { ProofError } from "../src/core/proof/errors.ts";
import { MAX_FILE_BYTES, MAX_RECEIPT_BYTES } from "../src/core/proof/receipt.ts";
import { whyNotOpened } from "./analyze-confirmations.ts";
import { printable } from "./analyze-text.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";

export async function readInput(path: string, limit = MAX_FILE_BYTES): Promise<Uint8Array> {
  try {
    if ((await stat(path)).size > limit) throw new Error(`This is larger than ${limit / 2 ** 20} MiB.`);
    return await readFile(path);
  } catch (error) {
    throw new CliError(printable(`${path}: ${whyNotOpened(error)}`));
  }
}

export async function readReceipt(path: string): Promise<string> {
  return new TextDecoder().decode(await readInput(path, MAX_RECEIPT_BYTES));
}

export function parseAddress(flag: string, address: string): string {
  const url = URL.parse(address);
  if (!url || !/^https?:$/.test(url.protocol)) throw new CliError(`${flag} must be an http or https address.`);
  return url.origin + url.pathname.replace(/\/+$/, "");
}

/**
 * Turns a `ProofError` into a CLI message. Control characters are removed, because it may quote an untrusted receipt.
 */
export function withProofErrorMessages(command: Command): Command {
  return (args) =>
    command(args).catch((error: unknown) => {
      throw error instanceof ProofError ? new CliError(printable(error.message)) : error;
    });
}
