import { Hono } from "hono";
import type { AppEnv } from "../../platform/http/context.ts";

export const overviewRoutes = new Hono<AppEnv>();
