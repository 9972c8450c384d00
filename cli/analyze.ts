import { readFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { analyzeFile } from "../src/core/assessment/analyze.ts";
import type { Analysis } from "../src/core/assessment/types.ts";
import { UnreadableFile } from "../src/core/reading/unreadable.ts";
import { type Answers, differencesFromSeal, loadAnswers, whyNotOpened } from "./analyze-confirmations.ts";
import { printable, renderAnalysis } from "./analyze-text.ts";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";

type Outcome = { file: string; error: { code: string; message: string } } | ({ file: string } & Analysis);

async function analyzePath(file: string, answers: Answers): Promise<Outcome> {
  let bytes: Uint8Array;
  try {
    bytes = await readFile(file);
  } catch (error) {
    return { file, error: { code: "cannot-open", message: whyNotOpened(error) } };
  }
  try {
    const analysis = analyzeFile(bytes, { confirmations: answers.confirmations });
    for (const difference of differencesFromSeal(answers, bytes, analysis.readerVersion)) {
      console.error(printable(`${file}: ${difference}`));
    }
    return { file, ...analysis };
  } catch (error) {
    if (error instanceof UnreadableFile) return { file, error: { code: error.code, message: error.message } };
    throw error;
  }
}

/** JSON leaves these controls as they are, and a terminal may obey them. */
function jsonLine(outcome: Outcome): string {
  const escaped = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(outcome).replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, escaped);
}

export const run: Command = async (args) => {
  const { values, positionals: files } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" }, confirmations: { type: "string" } },
  });
  if (files.length === 0) throw new CliError("Name a CSV, TSV, xlsx, xls or ods file: aletheia analyze FILE...");
  const answers = values.confirmations === undefined ? {} : await loadAnswers(values.confirmations);

  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
    process.exit();
  });

  let refused = false;
  for (const file of files) {
    const outcome = await analyzePath(file, answers);
    refused ||= "error" in outcome;
    if (values.json) console.log(jsonLine(outcome));
    else if ("error" in outcome) console.error(printable(`${file}: ${outcome.error.message}`));
    else console.log(renderAnalysis(file, outcome, process.stdout.columns || 100));
  }
  return refused ? 1 : 0;
};
