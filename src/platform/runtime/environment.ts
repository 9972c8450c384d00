import { Context } from "effect";
import type { Log } from "./logger.ts";
import type { Settings } from "./settings.ts";

/** The validated settings, and the id and logger of the current request, job or cron run. */
export class Environment extends Context.Service<
  Environment,
  { readonly settings: Settings; readonly requestId: string; readonly log: Log }
>()("Environment") {}
