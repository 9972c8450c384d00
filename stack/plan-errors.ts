import { Cause, Effect, Layer } from "effect";
import { CliError } from "../cli/local/cli-error.ts";
import { BadSetting } from "../src/platform/runtime/settings.ts";

/** Stops the deployment with a message. The symbol tells Alchemy to print it without a stack trace. */
export function failPlan(message: string): Effect.Effect<never> {
  return Effect.die(Object.assign(new Error(message), { [Symbol.for("alchemy/UserFacingError")]: true }));
}

/** Runs `work`. An error that the user can fix, such as a bad setting, stops the deployment with its message. */
export function failPlanOnUserError<A>(work: () => A | Promise<A>): Effect.Effect<A> {
  return Effect.tryPromise({ try: async () => work(), catch: (error) => error }).pipe(
    Effect.catch((error) =>
      error instanceof BadSetting || error instanceof CliError ? failPlan(error.message) : Effect.die(error),
    ),
  );
}

/**
 * False for `destroy`, `logs` and `state`. Alchemy runs the stack for those too, but they need no settings or build.
 */
export const IS_DEPLOYING = !["destroy", "logs", "state"].includes(process.argv[2] ?? "");

const CREDENTIALS: Record<string, string> = {
  Cloudflare: "CLOUDFLARE_ACCOUNT_ID and CLOUDFLARE_API_TOKEN are",
  Neon: "NEON_API_KEY is",
};

/** Improves Alchemy's error for missing credentials. It mentions only profiles, and ours names the settings too. */
export function nameMissingCredentials<A, R>(layer: Layer.Layer<A, never, R>): Layer.Layer<A, never, R> {
  return Layer.tapCause(layer, (cause) => {
    // Match only this wording. Alchemy's own `profile` commands catch a similar error, which must stay unchanged.
    const provider = `${Cause.squash(cause)}`.match(/Provider '(\w+)' is not configured.* Run /)?.[1] ?? "";
    const needed = CREDENTIALS[provider];
    return needed
      ? failPlan(`${needed} needed, unless \`alchemy profile edit\` has signed in to ${provider}.`)
      : Effect.void;
  });
}
