import { parseArgs } from "node:util";
import { parseVerifierKey } from "../src/core/proof/note.ts";
import type { Statement } from "../src/core/proof/statement.ts";
import { type Step, verdictOf, verifyReceipt } from "../src/core/proof/verify.ts";
import { printable } from "./analyze-text.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";
import { parseAddress, readInput, readReceipt, withProofErrorMessages } from "./receipt-files.ts";

const MARKS: Record<Step["status"], string> = {
  passed: "ok",
  failed: "FAILED",
  unchecked: "not checked",
  unreachable: "NO ANSWER",
};

function describe({ file, supplier, investor, sealedAt, visibility, reportId, supersedes }: Statement): string[] {
  return [
    `File       ${file.name} (${file.size} bytes, ${visibility})`,
    `Supplier   ${supplier.name}`,
    `Investor   ${investor.name}`,
    `Sealed     ${sealedAt}`,
    `Report     ${reportId}${supersedes ? `, which corrects ${supersedes}` : ""}`,
  ];
}

export const run: Command = withProofErrorMessages(async (args) => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { key: { type: "string", multiple: true }, server: { type: "string" } },
  });
  const [receiptPath, filePath, ...extra] = positionals;
  if (!receiptPath || !filePath || extra.length > 0) {
    throw new CliError("Name the receipt, then the file: aletheia verify RECEIPT FILE");
  }
  const keys = await Promise.all((values.key ?? []).map(parseVerifierKey));
  const server = values.server === undefined ? undefined : parseAddress("--server", values.server);
  const verification = await verifyReceipt(await readReceipt(receiptPath), await readInput(filePath), { keys, server });

  const { holds, steps, statement } = verification;
  const lines = [
    ...steps.map(({ status, title, detail }) => `${MARKS[status].padEnd(12)}${title}: ${detail}`),
    "",
    ...(holds && statement ? [...describe(statement), ""] : []),
    verdictOf(verification).sentence,
  ];
  console.log(lines.map(printable).join("\n"));
  return holds ? 0 : 1;
});
