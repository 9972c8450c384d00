import type { Context } from "hono";
import type { WorkerEvent } from "../services/event.ts";
import type { Task } from "../services/task.ts";
import type { Viewer } from "./viewer.ts";

export interface AppEnv {
  Bindings: { event: WorkerEvent };
  Variables: {
    /**
     * Finds the signed-in user. app.ts sets it from the accounts feature, because the platform may not import features.
     */
    identify: (c: Context<AppEnv>) => Promise<Viewer | null>;
    /** The signed-in user. `endpoint` sets it on every route that is not public. */
    viewer: Viewer;
  };
}

export function run<A>(c: { env: AppEnv["Bindings"] }, task: Task<A>): Promise<A> {
  return c.env.event.run(task);
}
