import { Context, Effect, Layer } from "effect";
import type { Bindings } from "../runtime/bindings.ts";
import { Outage } from "../runtime/errors.ts";

const MESSAGES_PER_BATCH = 100;

/** A delay in seconds: one value for all jobs, or a function of a job's position in the list. */
export type Delay = number | ((index: number) => number);

export class JobQueue extends Context.Service<
  JobQueue,
  { send(jobIds: string[], delaySeconds?: Delay): Effect.Effect<void, Outage> }
>()("JobQueue") {}

export function queueLayer(queue: Bindings["JOBS"]): Layer.Layer<JobQueue> {
  return Layer.succeed(JobQueue, {
    send: (jobIds, delaySeconds) =>
      Effect.tryPromise({
        try: async () => {
          const messages = jobIds.map((jobId, index) => ({
            body: { jobId },
            delaySeconds: typeof delaySeconds === "function" ? delaySeconds(index) : delaySeconds,
          }));
          for (let start = 0; start < jobIds.length; start += MESSAGES_PER_BATCH) {
            await queue.sendBatch(messages.slice(start, start + MESSAGES_PER_BATCH));
          }
        },
        catch: (cause) => new Outage({ service: "Queue", cause }),
      }),
  });
}
