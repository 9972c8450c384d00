import { writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { fetchPinned } from "../src/core/proof/download.ts";
import { type ParsedReceipt, parseReceipt } from "../src/core/proof/receipt.ts";
import { keyToRecover, pinnedSize, recoverOriginal } from "../src/core/proof/recover.ts";
import { printable } from "./analyze-text.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";
import { parseAddress, readInput, readReceipt, withProofErrorMessages } from "./receipt-files.ts";

async function fromGateway({ receipt, statement }: ParsedReceipt, gateway: string): Promise<Uint8Array> {
  const bytes = await fetchPinned(gateway, receipt.pinnedCid ?? statement.cid, pinnedSize(statement));
  if (!bytes) throw new CliError("The gateway serves more bytes than were pinned. Try another gateway.");
  return bytes;
}

/** The file name comes from an untrusted receipt. Remove slashes, and any leading dot or dash. */
function safeName(name: string): string {
  return name.replace(/[^\p{L}\p{N} ._()-]/gu, "_").replace(/^[ .-]+/, "") || "recovered";
}

export const run: Command = withProofErrorMessages(async (args) => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { gateway: { type: "string" }, from: { type: "string" }, out: { type: "string" } },
  });
  const [receiptPath, ...extra] = positionals;
  if (!receiptPath || extra.length > 0) throw new CliError("Name one receipt: aletheia recover RECEIPT --gateway URL");
  if (Boolean(values.gateway) === Boolean(values.from)) {
    throw new CliError("Say where the pinned copy is: either --gateway URL for an IPFS gateway, or --from FILE.");
  }
  const opened = parseReceipt(await readReceipt(receiptPath));
  // This throws if the receipt lacks the key, which saves a useless download.
  keyToRecover(opened);
  const pinned = values.from
    ? await readInput(values.from)
    : await fromGateway(opened, parseAddress("--gateway", values.gateway ?? "").replace(/\/ipfs$/, ""));
  const original = await recoverOriginal(opened, pinned);

  const out = values.out ?? safeName(opened.statement.file.name);
  await writeFile(out, original, { flag: "wx", mode: 0o600 }).catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === "EEXIST" ? "It exists already. Choose another name with --out." : error.message;
    throw new CliError(printable(`${out} was not written. ${reason}`));
  });
  console.log(printable(`Wrote ${out}, whose SHA-256 is the receipt's: ${opened.statement.file.sha256}`));
  return 0;
});
