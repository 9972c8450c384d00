import { type Output, Stage } from "alchemy";
import * as Cloudflare from "alchemy/Cloudflare";
import { Effect } from "effect";
import { buildWeb, buildWorker } from "../cli/local/build.ts";
import { WEB_ASSETS } from "../cli/local/paths.ts";
import { keyBindings } from "./keys.ts";
import { neonOrigin } from "./neon.ts";
import { failPlanOnUserError, IS_DEPLOYING } from "./plan-errors.ts";
import { asBindings, readStage } from "./settings.ts";
import { bareStage } from "./stage.ts";

/** The database, domain and settings of a stage that is deployed to the cloud. */
export const deployedTarget = Effect.gen(function* () {
  const name = yield* Stage;
  const stage = IS_DEPLOYING ? yield* readStage(name) : bareStage(name);
  if (IS_DEPLOYING) yield* failPlanOnUserError(() => Promise.all([buildWorker(), buildWeb()]));
  return {
    prefix: stage.prefix,
    isProduction: stage.isProduction,
    domain: stage.domain,
    addressOf: (workerUrl: Output<string | undefined>) => Effect.succeed(workerUrl),
    assets: WEB_ASSETS,
    database: { origin: yield* neonOrigin(stage) },
    settings: {
      ...asBindings(stage.settings),
      APP_URL: Cloudflare.Worker.URL,
      ...(yield* keyBindings(stage)),
    },
  };
});
