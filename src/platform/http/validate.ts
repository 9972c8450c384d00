import { zValidator } from "@hono/zod-validator";
import type { Context, MiddlewareHandler } from "hono";
import { z } from "zod";
import { Refusal, refuse } from "../runtime/errors.ts";
import { limitBody } from "./body-limit.ts";
import type { AppEnv } from "./context.ts";

const MAX_JSON_BYTES = 1024 * 1024;
const JSON_TOO_LARGE = refuse(413, "too-large", "The request is larger than 1 MiB.");

/** The schema behind each validator, from which the OpenAPI document is built. */
export const inputOf = new WeakMap<object, { json?: z.ZodType; query?: z.ZodObject }>();

/** The first problem that Zod found, as a 400 that names the field. */
function invalidInput({ issues: [issue] }: { issues: { path: PropertyKey[]; message: string }[] }): Refusal {
  const field = issue?.path.length ? `${issue.path.join(".")}: ` : "";
  return refuse(400, "invalid-input", `${field}${issue?.message}`);
}

export function parseInput<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  throw invalidInput(parsed.error);
}

/** Postgres cannot store a NUL character or half of a surrogate pair, so a request that holds one gets a 400. */
function storable<T>(value: T): T {
  if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed())) {
    throw refuse(400, "invalid-input", "The request holds a character that is not text.");
  }
  return value;
}

/** Empty text counts as `{}`, so that a route whose fields are all optional can be called without a body. */
export function parseJson(text: string, what: string): unknown {
  try {
    return text.trim() === "" ? {} : JSON.parse(text, (_key, value: unknown) => storable(value));
  } catch (error) {
    throw error instanceof Refusal ? error : refuse(400, "invalid-json", `${what} is not valid JSON.`);
  }
}

export async function readJson(c: Context<AppEnv>): Promise<unknown> {
  await limitBody(c, MAX_JSON_BYTES, JSON_TOO_LARGE);
  return parseJson(await c.req.raw.text(), "The request's body");
}

type Validator<Target extends string, In, Out> = MiddlewareHandler<
  AppEnv,
  string,
  { in: { [T in Target]: In }; out: { [T in Target]: Out } }
>;

/**
 * Validates a JSON body, whatever its Content-Type says. `zValidator("json")` cannot be used here. It treats a body
 * with another Content-Type as `{}`, so `curl -d '{"visibility":"confidential"}'` would create a public link. It also
 * rejects an empty body.
 */
export function jsonBody<S extends z.ZodType<object>>(schema: S): Validator<"json", z.input<S>, z.output<S>> {
  const validator: Validator<"json", z.input<S>, z.output<S>> = async (c, next) => {
    c.req.addValidatedData("json", parseInput(schema, await readJson(c)));
    await next();
  };
  inputOf.set(validator, { json: schema });
  return validator;
}

/** An empty parameter counts as absent, and a repeated one has its first value. */
function simplifyQuery(query: Record<string, string | string[]>): Record<string, string | undefined> {
  const firstValues = Object.entries(query).map(([name, values]) => [name, storable([values].flat()[0])]);
  return Object.fromEntries(firstValues.filter(([, value]) => value !== ""));
}

type QueryOf<S extends z.ZodObject> = { [Name in keyof z.input<S>]?: string };

export function queryParams<S extends z.ZodObject>(schema: S): Validator<"query", QueryOf<S>, z.output<S>> {
  const validator: MiddlewareHandler = zValidator("query", z.preprocess(simplifyQuery, schema), (result) => {
    if (!result.success) throw invalidInput(result.error);
  });
  inputOf.set(validator, { query: schema });
  return validator;
}
