import { z } from "zod";

let operations: ReturnType<typeof loadOperations> | undefined;

async function loadOperations(url: string) {
  const document = await (await fetch(`${url}/api/openapi.json`)).json();
  const failure = z.fromJSONSchema(document.components.responses.failure.content["application/json"].schema);
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => {
      const schema = operation.responses[200].content["application/json"]?.schema;
      const pattern = new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}$`);
      return { method: method.toUpperCase(), pattern, success: schema && z.fromJSONSchema(schema), failure };
    }),
  );
}

/** Throws if a response has a field that the OpenAPI document does not list, or lacks a required one. */
export async function checkAgainstOpenApi(url: string, method: string, path: string, status: number, body: unknown) {
  operations ??= loadOperations(url);
  const pathname = new URL(path, url).pathname;
  const operation = (await operations).find((known) => known.method === method && known.pattern.test(pathname));
  const checked = (status === 200 ? operation?.success : operation?.failure)?.safeParse(body);
  if (checked?.error) {
    throw new Error(`${method} ${pathname} differs from /api/openapi.json:\n${z.prettifyError(checked.error)}`);
  }
}
