import type { MiddlewareHandler } from "hono";
import type { z } from "zod";
import { refuse } from "../runtime/errors.ts";
import type { AppEnv } from "./context.ts";
import { IMPERSONATION_IS_READ_ONLY, type Viewer } from "./viewer.ts";

export type Access = "public" | "user" | "investor" | "supplier" | "admin";

export interface Endpoint {
  readonly summary: string;
  readonly access: Access;
  /** The fields of the JSON response, apart from `success`. */
  readonly response?: z.ZodObject;
  /** The media types of other responses, such as a download. */
  readonly produces?: string[];
  /** For a route that parses its body itself, such as an upload: the schemas to show in the OpenAPI document. */
  readonly bodies?: { json: z.ZodObject; multipart: z.ZodObject };
}

/** The description behind each `endpoint` middleware, from which the OpenAPI document is built. */
export const endpointOf = new WeakMap<object, Endpoint>();

export function checkAccess(viewer: Viewer | null, access: Access, method: string): asserts viewer is Viewer {
  if (!viewer) throw refuse(401, "signed-out", "Sign in to continue.");
  if (viewer.impersonatedBy && method !== "GET" && method !== "HEAD") throw IMPERSONATION_IS_READ_ONLY;
  if (access === "admin" && (!viewer.isAdmin || viewer.impersonatedBy)) {
    throw refuse(403, "wrong-role", "Only admins can do this.");
  }
  if ((access === "investor" || access === "supplier") && viewer.role !== access) {
    throw refuse(403, "wrong-role", `Only ${access}s can do this.`);
  }
}

/** The first middleware of every route. It checks who may call the route, and describes the route for OpenAPI. */
export function endpoint(description: Endpoint): MiddlewareHandler<AppEnv> {
  const guard: MiddlewareHandler<AppEnv> = async (c, next) => {
    if (description.access !== "public") {
      const viewer = await c.var.identify(c);
      checkAccess(viewer, description.access, c.req.method);
      c.set("viewer", viewer);
    }
    await next();
  };
  endpointOf.set(guard, description);
  return guard;
}
