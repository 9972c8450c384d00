import { Cause, Effect, Layer } from "effect";
import { CliError } from "../cli/local/cli-error.ts";
import { BadSetting } from "../src/platform/runtime/settings.ts";

/** Fails the plan. Alchemy prints an error with this mark as its message alone. */
export function failPlan(message: string): Effect.Effect<never> {
  return Effect.die(Object.assign(new Error(message), { [Symbol.for("alchemy/UserFacingError")]: true }));
}

/** Runs `work`, and fails the plan with the sentence of any error that a person can mend. */
export function failPlanOnUserError<A>(work: () => A | Promise<A>): Effect.Effect<A> {
  return Effect.tryPromise({ try: async () => work(), catch: (error) => error }).pipe(
    Effect.catch((error) =>
      error instanceof BadSetting || error instanceof CliError ? failPlan(error.message) : Effect.die(error),
    ),
  );
}

/** Alchemy runs the stack for these commands too, which need no settings and no build. */
export const IS_DEPLOYING = !["destroy", "logs", "state"].includes(process.argv[2] ?? "");

const CREDENTIALS: Record<string, string> = {
  Cloudflare: "CLOUDFLARE_ACCOUNT_ID and CLOUDFLARE_API_TOKEN are",
  Neon: "NEON_API_KEY is",
};

/** Without credentials Alchemy speaks only of its profiles; this names the settings too. */
export function nameMissingCredentials<A, R>(layer: Layer.Layer<A, never, R>): Layer.Layer<A, never, R> {
  return Layer.tapCause(layer, (cause) => {
    // Alchemy's profile commands expect another wording of this error, and must get it unchanged.
    const provider = `${Cause.squash(cause)}`.match(/Provider '(\w+)' is not configured.* Run /)?.[1] ?? "";
    const needed = CREDENTIALS[provider];
    return needed
      ? failPlan(`${needed} needed, unless \`alchemy profile edit\` has signed in to ${provider}.`)
      : Effect.void;
  });
}
