import type { Effect } from "effect";
import type { Database } from "../database/database.ts";
import type { DatabaseError } from "../database/errors.ts";
import type { JobQueue } from "../queue/queue.ts";
import type { Environment } from "../runtime/environment.ts";
import type { Outage, Refusal } from "../runtime/errors.ts";
import type { Storage } from "../storage/storage.ts";

type Services = Environment | Database | Storage | JobQueue;

/** The errors that a route knows how to answer. `reportFailure` decides the status of each. */
export type TaskError = Refusal | Outage | DatabaseError;

/**
 * What a feature function returns: an Effect that gives an `A`, and may use the Worker's services.
 * `E` names any further error, such as `GeminiFailure`. The compiler makes a route handle that error before `run`.
 */
export type Task<A, E = never> = Effect.Effect<A, TaskError | E, Services>;
