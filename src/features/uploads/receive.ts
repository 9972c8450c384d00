import { Effect } from "effect";
import type { Context } from "hono";
import { z } from "zod";
import { sha256Hex } from "../../core/proof/hash.ts";
import { confirmationsSchema } from "../../core/reading/model/confirmations.ts";
import { LIMITS } from "../../core/reading/model/limits.ts";
import { limitBody } from "../../platform/http/body-limit.ts";
import type { AppEnv } from "../../platform/http/context.ts";
import { parseInput, parseJson, readJson } from "../../platform/http/validate.ts";
import { Refusal, refuse } from "../../platform/runtime/errors.ts";
import { freeBufferAfter, MEMORY_BUDGET_BYTES, withMemoryBudget } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { loadedSource } from "../reports/source-file.ts";
import { NO_FILE } from "./no-file.ts";
import { findPreviewed } from "./previewed.ts";
import { type Submission, submissionWithoutFile } from "./submission.ts";

const CONFIRMATIONS_LIMIT = 128 * 1024;
const FORM_LIMIT = LIMITS.bytes + 2 * CONFIRMATIONS_LIMIT;
const NAME_LIMIT = 200;

const tooLarge = refuse(
  413,
  "too-large",
  "The file is larger than 10 MiB. Remove sheets or columns that are not needed.",
);
const noFile = refuse(
  400,
  "file-missing",
  'Send the table as the multipart field "file", name a "previewId", or send "confirmations" with entries as JSON.',
);

const fieldsSchema = z.object({
  previewId: z.string().optional().describe("Leave it out to answer with the entries of the confirmations alone"),
  confirmations: confirmationsSchema.optional(),
});

/** Only a draft's route uses `version`. */
const versionedSchema = fieldsSchema.extend({ version: z.coerce.number().int().min(0).max(1e9).default(0) });

export const submissionBodies = {
  json: fieldsSchema,
  multipart: z.object({
    file: z.file().optional(),
    previewId: z.string().optional(),
    confirmations: z.string().optional().describe("The confirmations, as JSON"),
  }),
};

type Received = z.output<typeof versionedSchema> & {
  file?: { name: string; sha256: string; bytes: Uint8Array<ArrayBuffer> };
};

/** Removes folders and invisible characters from a file's name. Those could disguise its extension. */
function cleanName(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  return (
    base
      .replace(/[\p{Cc}\p{Cf}]/gu, "")
      .slice(-NAME_LIMIT)
      .toWellFormed()
      .trim() || "table"
  );
}

function parseFields(fields: unknown): Received {
  const received = parseInput(versionedSchema, fields);
  if (JSON.stringify(received.confirmations ?? {}).length > CONFIRMATIONS_LIMIT) {
    throw refuse(413, "too-large", "The confirmations are larger than 128 KiB. Shorten the explanations.");
  }
  return received;
}

async function readForm(c: Context<AppEnv>): Promise<Received> {
  await limitBody(c, FORM_LIMIT, tooLarge);
  const form = await c.req.raw.formData();
  const [file, ...others] = form.getAll("file");
  const answers = form.get("confirmations") ?? "";
  const fields = parseFields({
    previewId: form.get("previewId") ?? undefined,
    version: form.get("version") ?? undefined,
    confirmations: parseJson(typeof answers === "string" ? answers : await answers.text(), 'The field "confirmations"'),
  });
  if (!(file instanceof File)) return fields;
  if (others.length > 0) throw refuse(400, "several-files", "Send one file. A workbook may hold several sheets.");
  if (file.size > LIMITS.bytes) throw tooLarge;
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { ...fields, file: { name: cleanName(file.name), bytes, sha256: await sha256Hex(bytes) } };
}

/**
 * Gets the file that the request uploads, or the previewed file that it names, and calls `use` within the memory
 * budget. The bytes are freed when `use` ends.
 */
export function withSubmission<A>(
  c: Context<AppEnv>,
  use: (submission: Submission, version: number) => Task<A>,
): Task<A> {
  return Effect.gen(function* () {
    const type = c.req.header("content-type")?.toLowerCase() ?? "";
    const isForm = type.startsWith("multipart/form-data");
    if (!isForm && !type.startsWith("application/json")) return yield* noFile;
    const declaredSize = Number(c.req.header("content-length")) || null;
    if (declaredSize && declaredSize > FORM_LIMIT) return yield* tooLarge;
    // A form of unknown length is copied while its size is checked, so it reserves the whole memory budget.
    const weight = isForm ? (declaredSize ?? MEMORY_BUDGET_BYTES) : 0;

    const receive = Effect.tryPromise({
      try: async () => (isForm ? readForm(c) : parseFields(await readJson(c))),
      catch: (error) =>
        error instanceof Refusal ? error : refuse(400, "upload-broken", "The upload did not arrive whole. Try again."),
    });
    const sentWhole = Effect.gen(function* () {
      const { file, ...fields } = yield* receive;
      if (!file) return { done: false as const, ...fields };
      const submission = {
        file: loadedSource(file, file.bytes),
        origin: "uploaded" as const,
        confirmations: fields.confirmations ?? {},
      };
      return { done: true as const, result: yield* freeBufferAfter(file.bytes, use(submission, fields.version)) };
    });
    // Release this permit before the stored file takes its own. Holding one while waiting for another could deadlock.
    const received = yield* withMemoryBudget(weight, sentWhole);
    if (received.done) return received.result;
    const { previewId, confirmations = {}, version } = received;
    if (!previewId && (isForm || !received.confirmations)) return yield* noFile;
    if (!previewId || previewId === NO_FILE) return yield* use(yield* submissionWithoutFile(confirmations), version);
    return yield* use(
      { file: yield* findPreviewed(c.var.caller, previewId), origin: "stored", confirmations },
      version,
    );
  });
}
