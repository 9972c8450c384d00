import { parseArgs } from "node:util";
import { encodeReceipt, parseReceipt, shareableCopy } from "../src/core/proof/receipt.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";
import { readReceipt, withProofErrorMessages } from "./receipt-files.ts";

export const run: Command = withProofErrorMessages(async (args) => {
  const [receiptPath, ...extra] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!receiptPath || extra.length > 0) throw new CliError("Name one receipt: aletheia share RECEIPT > shareable.json");
  process.stdout.write(encodeReceipt(shareableCopy(parseReceipt(await readReceipt(receiptPath)).receipt)));
  return 0;
});
