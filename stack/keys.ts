import { randomBytes } from "node:crypto";
import { RemovalPolicy, Resource, Stack } from "alchemy";
import * as Cloudflare from "alchemy/Cloudflare";
import * as Provider from "alchemy/Provider";
import { State, type StateService } from "alchemy/State";
import { Effect, Record, Redacted } from "effect";
import { generateSigningKey, keyLabel, parseSigningKey } from "../src/core/proof/note.ts";
import { failPlan } from "./plan-errors.ts";
import { PRODUCTION, type Stage } from "./stage.ts";

type KeyValues<Value> = Record<"BETTER_AUTH_SECRET" | "LOG_SIGNING_KEY" | "OAUTH_PROXY_SECRET", Value>;
type Secrets = KeyValues<Redacted.Redacted<string>>;
type Keys = Resource<"Aletheia.Keys", { stage: string; given: Partial<Secrets> }, Secrets>;

/**
 * A stage's keys, generated once. `destroy` drops a stack's state, and `Alchemy.Random` with it, while production's
 * log lives on and needs its key: so these are kept in the state store under a stack name of their own.
 */
const Keys = Resource<Keys>("Aletheia.Keys");
const KEPT_UNDER = "AletheiaKeys";

/** Alchemy gives providers and stacks its state store, though their types do not say so. */
export const stateStore = Effect.flatten(Effect.service(State)) as Effect.Effect<StateService>;

const keptKeys = Effect.fn(function* (stage: string) {
  const kept = yield* Effect.orDie((yield* stateStore).getOutput({ stack: KEPT_UNDER, stage }));
  return (kept ?? {}) as Partial<KeyValues<string>>;
});

async function generateKeys(stage: string): Promise<KeyValues<string>> {
  return {
    BETTER_AUTH_SECRET: randomBytes(32).toString("hex"),
    LOG_SIGNING_KEY: await generateSigningKey(`aletheia/${stage}/${randomBytes(6).toString("hex")}`),
    OAUTH_PROXY_SECRET: randomBytes(32).toString("hex"),
  };
}

export const keysProvider = Provider.succeed(Keys, {
  reconcile: Effect.fn(function* ({ news: { stage, given } }) {
    const value: KeyValues<string> = {
      ...(yield* Effect.promise(() => generateKeys(stage))),
      ...(yield* keptKeys(stage)),
      ...Record.map(given as Secrets, Redacted.value),
    };
    yield* (yield* stateStore).setOutput({ stack: KEPT_UNDER, stage, value });
    return Record.map(value, (text) => Redacted.make(text));
  }),
  delete: Effect.fn(function* ({ olds }) {
    yield* (yield* stateStore).deleteStack({ stack: KEPT_UNDER, stage: olds.stage });
  }),
});

/** Google and GitHub return only to production's address, which relays a preview's sign-in under a shared secret. */
const relayThroughProduction = Effect.gen(function* () {
  const output = yield* Effect.orDie((yield* stateStore).getOutput({ stack: (yield* Stack).name, stage: PRODUCTION }));
  const url = (output as { url?: string } | undefined)?.url;
  const secret = (yield* keptKeys(PRODUCTION)).OAUTH_PROXY_SECRET;
  return url && secret ? { OAUTH_PROXY_URL: url, OAUTH_PROXY_SECRET: Redacted.make(secret) } : undefined;
});

/** A key left in someone's `.env` would overwrite the only copy of the real one. A rotation says that it is meant. */
const checkSigningKeyIsIntended = Effect.fn(function* (stage: string, given: string, retired = "") {
  const kept = (yield* keptKeys(stage)).LOG_SIGNING_KEY;
  if (!kept || kept === given) return;
  const label = keyLabel((yield* Effect.promise(() => parseSigningKey(kept))).verifier);
  if (retired.includes(`${label}+`)) return;
  return yield* failPlan(
    `LOG_SIGNING_KEY is not the key that signs this log: unset it, or to rotate add the verifier key of ${label} to LOG_RETIRED_KEYS.`,
  );
});

/** The bindings that hold the stage's keys. */
export const keyBindings = Effect.fn(function* ({ name, isProduction, keys: given, settings }: Stage) {
  if (given.LOG_SIGNING_KEY) yield* checkSigningKeyIsIntended(name, given.LOG_SIGNING_KEY, settings.LOG_RETIRED_KEYS);
  const props = { stage: name, given: Record.map(given as KeyValues<string>, (text) => Redacted.make(text)) };
  const keys = yield* Keys("Keys", props).pipe(RemovalPolicy.retain(isProduction));

  const needsRelay = (settings.GOOGLE_CLIENT_ID || settings.GITHUB_CLIENT_ID) && !settings.OAUTH_PROXY_URL;
  const ownRelay = { OAUTH_PROXY_URL: Cloudflare.Worker.URL, OAUTH_PROXY_SECRET: keys.OAUTH_PROXY_SECRET };
  const relay = needsRelay ? (isProduction ? ownRelay : yield* relayThroughProduction) : undefined;
  return { BETTER_AUTH_SECRET: keys.BETTER_AUTH_SECRET, LOG_SIGNING_KEY: keys.LOG_SIGNING_KEY, ...relay };
});
