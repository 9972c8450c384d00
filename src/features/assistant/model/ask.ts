import { Effect, Result } from "effect";
import {
  askGemini,
  type GeminiReply,
  type GeminiRequest,
  isGeminiConfigured,
  maxTokenCost,
} from "../../../platform/gemini/client.ts";
import { GeminiFailure, type Usage } from "../../../platform/gemini/failures.ts";
import { Environment } from "../../../platform/runtime/environment.ts";
import type { Task, TaskError } from "../../../platform/services/task.ts";
import { releaseReservation, reserveTokens } from "./quota.ts";

const RETRY_SECONDS = [0.5, 1.5];
/** If Gemini asks us to wait longer than this, we do not retry, and the user is told how long to wait. */
const MAX_WAIT_SECONDS = 5;

type OnUsage = (usage: Usage) => void;

export function requireGemini(): Task<void> {
  return Environment.use(({ settings }) =>
    isGeminiConfigured(settings) ? Effect.void : Effect.fail(new GeminiFailure({ code: "not-configured" }).toRefusal()),
  );
}

/** Sends one request, and counts its tokens against the user's daily quota even if it fails. */
export function askWithinQuota(
  userId: string,
  request: GeminiRequest,
  onUsage?: OnUsage,
): Task<GeminiReply, GeminiFailure> {
  return Effect.gen(function* () {
    const { settings, log } = yield* Environment;
    const reservation = yield* reserveTokens(userId, maxTokenCost(request));
    const result = yield* Effect.result(askGemini(settings, request));
    const { usage } = Result.merge(result);
    if (usage) onUsage?.(usage);
    yield* releaseReservation(reservation, usage);
    if (Result.isFailure(result))
      log("warn", "gemini.failed", { code: result.failure.code, reason: result.failure.reason });
    return yield* Effect.fromResult(result);
  });
}

/**
 * For requests that a user is waiting for. Retries after a short rate limit or an outage, unless part of the answer has
 * already arrived.
 */
export function askWithRetry(
  userId: string,
  request: GeminiRequest,
  onUsage?: OnUsage,
  attempt = 0,
): Task<GeminiReply, GeminiFailure> {
  return Effect.catch(askWithinQuota(userId, request, onUsage), (error) => {
    const backoff = RETRY_SECONDS[attempt];
    if (!(error instanceof GeminiFailure) || backoff === undefined || error.usage) return Effect.fail(error);
    const wait = error.retryAfterSeconds ?? backoff;
    const isTransient = error.code === "gemini-busy" || error.code === "gemini-unavailable";
    if (!isTransient || wait > MAX_WAIT_SECONDS) return Effect.fail(error);
    return Effect.delay(askWithRetry(userId, request, onUsage, attempt + 1), `${wait * 1000} millis`);
  });
}

export function asRefusal(error: TaskError | GeminiFailure): TaskError {
  return error instanceof GeminiFailure ? error.toRefusal() : error;
}
