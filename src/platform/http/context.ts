import type { Context } from "hono";
import type { WorkerEvent } from "../services/event.ts";
import type { Task } from "../services/task.ts";
import type { Caller } from "./caller.ts";
import type { Viewer } from "./viewer.ts";

/** `viewer` is null when the caller is an API key. */
export interface Identity {
  readonly caller: Caller;
  readonly viewer: Viewer | null;
}

export interface AppEnv {
  Bindings: { event: WorkerEvent };
  Variables: {
    /** Finds who is calling. app.ts sets it from a feature, because the platform may not import features. */
    identify: (c: Context<AppEnv>) => Promise<Identity | null>;
    /** `endpoint` sets it on every route that is not public. */
    caller: Caller;
    /** The signed-in person. Use it only on routes that are closed to keys: "account", "manager" and "admin". */
    viewer: Viewer;
  };
}

export function run<A>(c: { env: AppEnv["Bindings"] }, task: Task<A>): Promise<A> {
  return c.env.event.run(task);
}
