import * as Alchemy from "alchemy";
import * as Cloudflare from "alchemy/Cloudflare";
import * as Drizzle from "alchemy/Drizzle";
import * as Output from "alchemy/Output";
import { Effect, Layer } from "effect";
import { WORKER_BUNDLE } from "./cli/local/paths.ts";
import { JOB_DELIVERY, NOT_FOUND_HANDLING, WORKER_FIRST } from "./src/worker-config.ts";
import { deployedTarget } from "./stack/deployed.ts";
import { devTarget, IS_DEV } from "./stack/dev.ts";
import { devCredentials } from "./stack/dev-credentials.ts";
import { keysProvider } from "./stack/keys.ts";
import { neonProviders } from "./stack/neon-providers.ts";
import { nameMissingCredentials } from "./stack/plan-errors.ts";

const STAGED_FILE_SECONDS = 24 * 60 * 60;

export default Alchemy.Stack(
  "Aletheia",
  {
    providers: Layer.mergeAll(Cloudflare.providers(), Drizzle.providers(), neonProviders, keysProvider).pipe(
      Layer.provide(IS_DEV ? devCredentials : Layer.empty),
      nameMissingCredentials,
    ),
    state: IS_DEV ? Alchemy.localState() : nameMissingCredentials(Cloudflare.state()),
  },
  Effect.gen(function* () {
    const target = IS_DEV ? yield* devTarget : yield* deployedTarget;
    const { prefix, isProduction, domain, generation } = target;

    // Hyperdrive's cache must be off. With it, a used link would still look open for up to a minute.
    const hyperdrive = yield* Cloudflare.Hyperdrive.Connection("Hyperdrive", {
      name: prefix,
      caching: { disabled: true },
      ...target.database,
    });
    const staging = yield* Cloudflare.R2.Bucket("Staging", {
      name: `${prefix}-staging`,
      forceDestroy: true,
      lifecycleRules: [
        {
          id: "expire-staged-files",
          deleteObjectsTransition: { condition: { type: "Age", maxAge: STAGED_FILE_SECONDS } },
        },
      ],
    });
    const sealed = yield* Cloudflare.R2.Bucket(`Sealed${generation}`, {
      name: `${prefix}-sealed${generation}`,
      forceDestroy: !isProduction,
    }).pipe(Alchemy.RemovalPolicy.retain(isProduction));
    const jobs = yield* Cloudflare.Queues.Queue("Jobs", { name: `${prefix}-jobs` });
    const mailJobs = yield* Cloudflare.Queues.Queue("MailJobs", { name: `${prefix}-mail` });
    const deadJobs = yield* Cloudflare.Queues.Queue("DeadJobs", { name: `${prefix}-jobs-dead` });

    const worker = yield* Cloudflare.Worker("Worker", {
      name: prefix,
      // Upload our own bundle unchanged, so that production runs the same code as the tests and `aletheia serve`.
      main: WORKER_BUNDLE,
      bundle: false,
      compatibility: target.compatibility,
      assets: { directory: target.assets, runWorkerFirst: WORKER_FIRST, notFoundHandling: NOT_FOUND_HANDLING },
      crons: [target.cron],
      placement: target.placement,
      dev: { host: "127.0.0.1" },
      // Serve from a single origin, because cookies and passkeys are tied to one.
      domain,
      workersDev: { enabled: !domain, previewsEnabled: false },
      // Cloudflare's invocation logs are off, because they store each URL, and a URL may contain a link's secret token.
      observability: { enabled: true, logs: { enabled: true, invocationLogs: false } },
      env: {
        ...target.settings,
        HYPERDRIVE: hyperdrive,
        STAGING: staging,
        SEALED: sealed,
        JOBS: jobs,
        MAIL_JOBS: mailJobs,
      },
    });
    for (const [id, queue] of Object.entries({ JobConsumer: jobs, MailConsumer: mailJobs })) {
      yield* Cloudflare.Queues.Consumer(id, {
        queueId: queue.queueId,
        scriptName: worker.workerName,
        deadLetterQueue: deadJobs.queueName,
        settings: {
          batchSize: JOB_DELIVERY.batchSize,
          maxWaitTimeMs: 0,
          maxRetries: JOB_DELIVERY.maxRetries,
          retryDelay: JOB_DELIVERY.retryDelaySeconds,
        },
      });
    }

    const url = yield* target.addressOf(worker.url);
    return {
      url,
      googleRedirectUri: Output.interpolate`${url}/api/auth/callback/google`,
      githubRedirectUri: Output.interpolate`${url}/api/auth/callback/github`,
    };
  }),
);
