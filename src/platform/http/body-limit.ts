import type { Context } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { Refusal } from "../runtime/errors.ts";
import type { AppEnv } from "./context.ts";

/**
 * Throws `tooLarge` if the request's body has more than `maxSize` bytes. Call it just before reading the body.
 * Hono's middleware loads a body of unknown length into memory, so it is run from here, after the access check.
 */
export async function limitBody(c: Context<AppEnv>, maxSize: number, tooLarge: Refusal): Promise<void> {
  await bodyLimit({ maxSize, onError: () => Promise.reject(tooLarge) })(c, () => Promise.resolve());
}
