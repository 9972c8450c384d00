import { JOB_DELIVERY } from "../../src/worker-config.ts";

/**
 * The source of a helper Worker that delivers queue messages and cron events to ours, as Cloudflare would. Miniflare
 * delivers one batch at a time, so a slow job would delay all others. This Worker delivers them in parallel. The local
 * runner calls its `fetch` to trigger the cron or to deliver a single message.
 */
export const DISPATCHER = `
async function deliver(env, queue, { id, timestamp, body, attempts }) {
  const result = await env.APP.queue(queue, [{ id, timestamp, body, attempts }]);
  const retry = result.retryMessages[0] ?? (result.retryBatch.retry || result.outcome !== "ok" ? result.retryBatch : null);
  return { outcome: result.outcome, retry: retry !== null, delaySeconds: retry?.delaySeconds };
}

async function deliverWithRetries(env, queue, { id, timestamp, body }) {
  for (let attempts = 1; ; attempts++) {
    const { retry, delaySeconds } = await deliver(env, queue, { id, timestamp, body, attempts });
    if (!retry) return;
    if (attempts > ${JOB_DELIVERY.maxRetries}) return env.DEAD.send(body);
    await scheduler.wait(1000 * (delaySeconds ?? ${JOB_DELIVERY.retryDelaySeconds}));
  }
}

export default {
  queue(batch, env, context) {
    for (const message of batch.messages) context.waitUntil(deliverWithRetries(env, batch.queue, message));
  },
  async fetch(request, env) {
    const { cron, time, queue, body, attempts } = await request.json();
    if (cron) return Response.json(await env.APP.scheduled({ cron, scheduledTime: new Date(time) }));
    return Response.json(await deliver(env, queue, { id: crypto.randomUUID(), timestamp: new Date(), body, attempts }));
  },
};
`;
