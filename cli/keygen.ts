import { parseArgs } from "node:util";
import { generateSigningKey, parseSigningKey } from "../src/core/proof/note.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";
import { withProofErrorMessages } from "./receipt-files.ts";

/** Prints lines to paste into `.env`. The key's name is limited to characters that need no quotes there. */
export const run: Command = withProofErrorMessages(async (args) => {
  const [name = "", ...extra] = parseArgs({ args, allowPositionals: true }).positionals;
  if (!/^[\w./:-]+$/.test(name) || extra.length > 0) {
    throw new CliError("Name the log by its address, without https://, as in: aletheia keygen esg.example.com/log");
  }
  const secret = await generateSigningKey(name);
  const { verifier } = await parseSigningKey(secret);
  console.log(`# Verifier key, to publish: ${verifier.text}\nLOG_SIGNING_KEY=${secret}`);
  return 0;
});
