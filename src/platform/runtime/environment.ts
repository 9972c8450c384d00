import { Context } from "effect";
import type { Log } from "./logger.ts";
import type { Settings } from "./settings.ts";

/** The checked settings, and the log of the event being handled. */
export class Environment extends Context.Service<
  Environment,
  { readonly settings: Settings; readonly requestId: string; readonly log: Log }
>()("Environment") {}
