import { Config, Effect, Option, Redacted } from "effect";
import { checkSigningKey } from "../cli/local/settings.ts";
import { failPlanOnUserError } from "./plan-errors.ts";
import { describeStage, STAGE_SETTING_NAMES, type Stage } from "./stage.ts";

/** From the environment, `.env` or `--env-file`. An empty setting counts as unset, as an unset GitHub secret is empty. */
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

/** A setting is a secret unless it is listed here, so a new one is safe before anyone thinks about it. */
const PLAIN = ["STAGE", "APP_URL", "MAIL_FROM", "MAIL_AUDIENCE", "GEMINI_MODEL", "GEMINI_DAILY_TOKENS"];

/** Alchemy binds a `Redacted` as `secret_text`, and never prints it. */
export function asBindings(settings: Record<string, string>): Record<string, string | Redacted.Redacted<string>> {
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, PLAIN.includes(name) ? value : Redacted.make(value)]),
  );
}
