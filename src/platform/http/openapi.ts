// Collects each route's `endpoint` and validators, and lets zod-openapi write the document from their Zod schemas.
// The adapters for Hono do not fit. hono-openapi 1.6 imports a function that Hono 5 no longer exports.
// @hono/zod-openapi 1.6 answers 415 to JSON that is sent with another Content-Type, which our API accepts, and its
// document leaves out `additionalProperties: false`, by which the tests notice an undocumented field.
import type { RouterRoute } from "hono/types";
import { z } from "zod";
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from "zod-openapi";
import { isOpenToKeys } from "./access.ts";
import { type Endpoint, endpointOf } from "./endpoint.ts";
import { inputOf } from "./validate.ts";

const PATH_PARAMETER = /:(\w+)/g;

const failure = z.object({ success: z.literal(false), error: z.string(), code: z.string() });

function operation(path: string, endpoint: Endpoint, handlers: object[]): ZodOpenApiOperationObject {
  const { summary, access, response, produces = [], bodies } = endpoint;
  const inputs = handlers.flatMap((handler) => inputOf.get(handler) ?? []);
  const json = inputs.find((input) => input.json)?.json ?? bodies?.json;
  const query = inputs.find((input) => input.query)?.query ?? z.object({});
  const names = [...path.matchAll(PATH_PARAMETER)].map(([, name]) => name);
  return {
    summary,
    "x-access": access,
    security: access === "public" ? [] : [{ session: [] }, ...(isOpenToKeys(access) ? [{ key: [] }] : [])],
    requestParams: { path: z.object(Object.fromEntries(names.map((name) => [name, z.string()]))), query },
    requestBody: json && {
      content: {
        "application/json": { schema: json },
        ...(bodies && { "multipart/form-data": { schema: bodies.multipart } }),
      },
    },
    responses: {
      200: {
        description: "Success",
        content: {
          ...Object.fromEntries(produces.map((type) => [type, {}])),
          ...(response && { "application/json": { schema: response.extend({ success: z.literal(true) }) } }),
        },
      },
      default: { $ref: "#/components/responses/failure" },
    },
  };
}

export function openApiDocument(routes: RouterRoute[], serverUrl: string, sessionCookie: string): object {
  const paths: ZodOpenApiPathsObject = {};
  for (const { path, method, handler } of routes) {
    const endpoint = endpointOf.get(handler);
    if (!endpoint) continue;
    const handlers = routes
      .filter((other) => other.path === path && other.method === method)
      .map((other) => other.handler);
    const template = path.replace(PATH_PARAMETER, "{$1}");
    paths[template] = { ...paths[template], [method.toLowerCase()]: operation(path, endpoint, handlers) };
  }
  return createDocument({
    openapi: "3.1.0",
    info: {
      title: "Aletheia",
      version: "1",
      description: "Better Auth's own endpoints, under /api/auth, are not listed.",
    },
    servers: [{ url: serverUrl }],
    paths,
    components: {
      securitySchemes: {
        session: { type: "apiKey", in: "cookie", name: sessionCookie },
        key: { type: "http", scheme: "bearer" },
      },
      responses: { failure: { description: "Failure", content: { "application/json": { schema: failure } } } },
    },
  });
}
