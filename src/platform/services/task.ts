import type { Effect } from "effect";
import type { Database } from "../database/database.ts";
import type { JobQueue } from "../queue/queue.ts";
import type { Environment } from "../runtime/environment.ts";
import type { Storage } from "../storage/storage.ts";

export type Services = Environment | Database | Storage | JobQueue;

export type Task<A> = Effect.Effect<A, Error, Services>;
