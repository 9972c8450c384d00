import type { MiddlewareHandler } from "hono";
import type { z } from "zod";
import { Refusal, refuse } from "../runtime/errors.ts";
import { readLimited } from "./body.ts";
import type { AppEnv } from "./context.ts";

const JSON_LIMIT = { limit: 1024 * 1024, tooLarge: refuse(413, "too-large", "The request is larger than 1 MiB.") };

export const inputOf = new WeakMap<object, { target: "json" | "query"; schema: z.ZodType }>();

export function parseInput<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0];
  const field = issue?.path.length ? `${issue.path.join(".")}: ` : "";
  throw refuse(400, "invalid-input", `${field}${issue?.message}`);
}

/** Postgres cannot store a NUL or half a surrogate pair, so they are refused at the door. */
function storable<T>(value: T): T {
  if (typeof value === "string" && (value.includes("\0") || !value.isWellFormed())) {
    throw refuse(400, "invalid-input", "The request holds a character that is not text.");
  }
  return value;
}

/** No text at all counts as an empty object, for the routes whose every field is optional. */
export function parseJson(text: string, what: string): unknown {
  try {
    return text.trim() === "" ? {} : JSON.parse(text, (_key, value: unknown) => storable(value));
  } catch (error) {
    throw error instanceof Refusal ? error : refuse(400, "invalid-json", `${what} is not valid JSON.`);
  }
}

export async function readJson(request: Request): Promise<unknown> {
  return parseJson(await readLimited(request, JSON_LIMIT, (body) => body.text()), "The request's body");
}

type Validator<Target extends string, In, Out> = MiddlewareHandler<
  AppEnv,
  string,
  { in: { [T in Target]: In }; out: { [T in Target]: Out } }
>;

export function jsonBody<S extends z.ZodType<object>>(schema: S): Validator<"json", z.input<S>, z.output<S>> {
  const validator: Validator<"json", z.input<S>, z.output<S>> = async (c, next) => {
    c.req.addValidatedData("json", parseInput(schema, await readJson(c.req.raw)));
    await next();
  };
  inputOf.set(validator, { target: "json", schema });
  return validator;
}

type QueryOf<S extends z.ZodObject> = { [Name in keyof z.input<S>]?: string };

/** An empty parameter counts as absent. */
export function queryParams<S extends z.ZodObject>(schema: S): Validator<"query", QueryOf<S>, z.output<S>> {
  const validator: Validator<"query", QueryOf<S>, z.output<S>> = async (c, next) => {
    const given = Object.entries(c.req.query()).filter(([, value]) => storable(value) !== "");
    c.req.addValidatedData("query", parseInput(schema, Object.fromEntries(given)));
    await next();
  };
  inputOf.set(validator, { target: "query", schema });
  return validator;
}
