#!/usr/bin/env node
import { enableCompileCache } from "node:module";
import type { Command } from "./command.ts";
import { CliError } from "./local/cli-error.ts";

// Cache the compiled commands, so that later runs start faster.
enableCompileCache();

/** Each command is loaded only when it is used, so that `analyze` and `verify` need not load the server. */
const COMMANDS: Record<string, { usage: string; load: () => Promise<{ run: Command }> }> = {
  serve: { usage: "serve [--port 3000] [--data .aletheia] [--demo]", load: () => import("./serve.ts") },
  analyze: { usage: "analyze FILE... [--json] [--explain] [--confirmations FILE]", load: () => import("./analyze.ts") },
  verify: { usage: "verify RECEIPT FILE [--key VERIFIER_KEY] [--server URL]", load: () => import("./verify.ts") },
  recover: { usage: "recover RECEIPT (--gateway URL | --from FILE) [--out FILE]", load: () => import("./recover.ts") },
  share: { usage: "share RECEIPT", load: () => import("./share.ts") },
  keygen: { usage: "keygen NAME", load: () => import("./keygen.ts") },
  doctor: { usage: "doctor [URL] [--stage prod] [--settings .env]", load: () => import("./doctor.ts") },
  "check-gemini": { usage: "check-gemini", load: () => import("./check-gemini.ts") },
  backup: { usage: "backup FILE [--data .aletheia]", load: () => import("./backup.ts") },
  restore: { usage: "restore FILE [--data .aletheia]", load: () => import("./restore.ts") },
};

const HELP = `Usage:\n${Object.values(COMMANDS)
  .map(({ usage }) => `  aletheia ${usage}`)
  .join("\n")}`;

async function main([name = "--help", ...args]: string[]): Promise<number> {
  if (["--help", "-h", "help"].includes(name)) {
    console.log(HELP);
    return 0;
  }
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new CliError(`There is no command "${name}".\n${HELP}`);
  if (args.includes("--help") || args.includes("-h")) {
    console.log(`Usage: aletheia ${command.usage}`);
    return 0;
  }
  return (await command.load()).run(args);
}

function isUserError(error: unknown): error is Error {
  return (
    error instanceof CliError || (error instanceof Error && "code" in error && /^ERR_PARSE_ARGS/.test(`${error.code}`))
  );
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(isUserError(error) ? error.message : error);
  process.exitCode = 1;
}
