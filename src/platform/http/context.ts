import type { Context } from "hono";
import type { WorkerEvent } from "../services/event.ts";
import type { Task } from "../services/task.ts";
import type { Viewer } from "./viewer.ts";

export interface AppEnv {
  Bindings: { event: WorkerEvent };
  Variables: {
    /** Finds who is calling. The accounts feature provides it, so that the platform imports no feature. */
    identify: (c: Context<AppEnv>) => Promise<Viewer | null>;
    /** Set by `endpoint` on every route that is not public. */
    viewer: Viewer;
  };
}

export function run<A>(c: { env: AppEnv["Bindings"] }, task: Task<A>): Promise<A> {
  return c.env.event.run(task);
}
