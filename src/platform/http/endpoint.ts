import type { MiddlewareHandler } from "hono";
import type { z } from "zod";
import { type Access, checkAccess } from "./access.ts";
import type { AppEnv } from "./context.ts";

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

/** The first middleware of every route. It checks who may call the route, and describes the route for OpenAPI. */
export function endpoint(description: Endpoint): MiddlewareHandler<AppEnv> {
  const guard: MiddlewareHandler<AppEnv> = async (c, next) => {
    if (description.access !== "public") {
      const identity = await c.var.identify(c);
      checkAccess(identity, description.access, c.req.method);
      c.set("caller", identity.caller);
      if (identity.viewer) c.set("viewer", identity.viewer);
    }
    await next();
  };
  endpointOf.set(guard, description);
  return guard;
}
