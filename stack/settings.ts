import { Config, Effect, Option, Redacted } from "effect";
import { checkSigningKey } from "../cli/local/settings.ts";
import { failPlanOnUserError } from "./plan-errors.ts";
import { describeStage, STAGE_SETTING_NAMES, type Stage } from "./stage.ts";

/**
 * Reads the environment, `.env` or `--env-file`. Empty values are ignored, because GitHub passes an unset secret as "".
 */
export const givenSettings: Effect.Effect<Record<string, string>> = Effect.gen(function* () {
  const given: Record<string, string> = {};
  for (const name of STAGE_SETTING_NAMES) {
    const value = Option.getOrUndefined(yield* Config.option(Config.String(name)))?.trim();
    if (value) given[name] = value;
  }
  return given;
}).pipe(Effect.orDie);

export function readStage(name: string): Effect.Effect<Stage> {
  return Effect.flatMap(givenSettings, (given) =>
    failPlanOnUserError(async () => {
      const stage = describeStage(name, given);
      await checkSigningKey(stage.keys.LOG_SIGNING_KEY);
      return stage;
    }),
  );
}

/** Only these settings are deployed as plain text. All others are secrets, so a new setting is safe by default. */
const PLAIN = [
  "STAGE",
  "APP_URL",
  "MAIL_FROM",
  "MAIL_AUDIENCE",
  "GEMINI_MODEL",
  "GEMINI_DAILY_TOKENS",
  "OPERATOR_CONTACT",
  "PRIVACY_URL",
  "TERMS_URL",
  "TEAM_STORAGE_MB",
];

/**
 * Wraps the secrets in `Redacted`, which makes Alchemy deploy them as Cloudflare secrets and never print them.
 * Alchemy 2 has no `Alchemy.Secret`; this takes its place.
 */
export function asBindings(settings: Record<string, string>): Record<string, string | Redacted.Redacted<string>> {
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, PLAIN.includes(name) ? value : Redacted.make(value)]),
  );
}
