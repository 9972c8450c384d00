import type { RouterRoute } from "hono/types";
import { z } from "zod";
import { type Endpoint, endpointOf } from "./endpoint.ts";
import { inputOf } from "./validate.ts";

type Json = Record<string, unknown>;

const failure = z.object({ success: z.literal(false), error: z.string(), code: z.string() });

function jsonSchema(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

function queryParameters(schema: z.ZodType): Json[] {
  const { properties = {}, required = [] } = jsonSchema(schema, "input");
  return Object.entries(properties).map(([name, property]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema: property,
  }));
}

function operation(path: string, endpoint: Endpoint, handlers: object[]): Json {
  const inputs = handlers.flatMap((handler) => inputOf.get(handler) ?? []);
  const json = inputs.find(({ target }) => target === "json")?.schema ?? endpoint.bodies?.json;
  const query = inputs.find(({ target }) => target === "query")?.schema;
  const bodies: Json = {};
  if (json) bodies["application/json"] = { schema: jsonSchema(json, "input") };
  if (endpoint.bodies) bodies["multipart/form-data"] = { schema: jsonSchema(endpoint.bodies.multipart, "input") };
  const responses: Json = Object.fromEntries((endpoint.produces ?? []).map((type) => [type, {}]));
  if (endpoint.response) {
    responses["application/json"] = {
      schema: jsonSchema(endpoint.response.extend({ success: z.literal(true) }), "output"),
    };
  }
  return {
    summary: endpoint.summary,
    "x-access": endpoint.access,
    security: endpoint.access === "public" ? [] : [{ session: [] }],
    parameters: [
      ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
        name,
        in: "path",
        required: true,
        schema: { type: "string" },
      })),
      ...(query ? queryParameters(query) : []),
    ],
    requestBody: json ? { content: bodies } : undefined,
    responses: {
      200: { description: "Success", content: responses },
      default: { $ref: "#/components/responses/failure" },
    },
  };
}

export function openApiDocument(routes: RouterRoute[], serverUrl: string, sessionCookie: string): Json {
  const paths: Record<string, Json> = {};
  for (const { path, method, handler } of routes) {
    const endpoint = endpointOf.get(handler);
    if (!endpoint) continue;
    const handlers = routes
      .filter((other) => other.path === path && other.method === method)
      .map((other) => other.handler);
    const template = path.replace(/:(\w+)/g, "{$1}");
    paths[template] = { ...paths[template], [method.toLowerCase()]: operation(path, endpoint, handlers) };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Aletheia",
      version: "1",
      description: "Better Auth's own endpoints, under /api/auth, are not listed.",
    },
    servers: [{ url: serverUrl }],
    paths,
    components: {
      securitySchemes: { session: { type: "apiKey", in: "cookie", name: sessionCookie } },
      responses: {
        failure: { description: "Failure", content: { "application/json": { schema: jsonSchema(failure, "output") } } },
      },
    },
  };
}
