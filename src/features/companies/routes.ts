import { Hono } from "hono";
import type { AppEnv } from "../../platform/http/context.ts";

export const companyRoutes = new Hono<AppEnv>();
