import type { Context } from "hono";
import { limitBody } from "../../../platform/http/body-limit.ts";
import type { AppEnv } from "../../../platform/http/context.ts";
import { parseInput, parseJson, readJson } from "../../../platform/http/validate.ts";
import { Refusal, refuse } from "../../../platform/runtime/errors.ts";
import { type ImportOptions, importOptionsSchema } from "./schemas.ts";

const MAX_FORM_BYTES = 2 * 1024 * 1024;
const TOO_LARGE = refuse(413, "too-large", "The list is larger than 2 MiB. Split it, or remove the other sheets.");

export interface ReceivedList {
  bytes: Uint8Array;
  options: ImportOptions;
}

async function readForm(c: Context<AppEnv>): Promise<{ file?: File; fields: unknown }> {
  try {
    await limitBody(c, MAX_FORM_BYTES, TOO_LARGE);
    const { file, columns, ...others } = Object.fromEntries(await c.req.raw.formData());
    const fields = Object.fromEntries(Object.entries(others).filter(([, value]) => value !== ""));
    const chosen =
      typeof columns === "string" && columns !== "" ? parseJson(columns, "The field “columns”") : undefined;
    return { file: file instanceof File ? file : undefined, fields: { ...fields, columns: chosen } };
  } catch (error) {
    throw error instanceof Refusal ? error : refuse(400, "upload-broken", "The list did not arrive whole. Try again.");
  }
}

/** Takes the list from `file` or `text` in a form, or from `text` in a JSON body. */
export async function receiveList(c: Context<AppEnv>): Promise<ReceivedList> {
  const isForm = c.req.header("content-type")?.toLowerCase().startsWith("multipart/form-data");
  const { file, fields } = isForm ? await readForm(c) : { file: undefined, fields: await readJson(c) };
  const options = parseInput(importOptionsSchema, fields);
  if (!file && !options.text) throw refuse(400, "list-empty", "Send the list as a file, or as text.");
  return { bytes: file ? new Uint8Array(await file.arrayBuffer()) : new TextEncoder().encode(options.text), options };
}
