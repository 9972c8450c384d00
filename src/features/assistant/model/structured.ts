import { Effect } from "effect";
import { z } from "zod";
import type { GeminiReply, GeminiRequest } from "../../../platform/gemini/client.ts";
import { GeminiFailure } from "../../../platform/gemini/failures.ts";

/** JSON Schema keywords that Gemini does not accept. Zod still checks these rules on Gemini's reply. */
const UNSUPPORTED = ["$schema", "default", "pattern", "minLength", "maxLength"];

export function geminiSchema(schema: z.ZodType): Record<string, unknown> {
  const strip = (node: object): void => {
    for (const keyword of UNSUPPORTED) Reflect.deleteProperty(node, keyword);
  };
  const converted = z.toJSONSchema(schema, { io: "input", override: ({ jsonSchema }) => strip(jsonSchema) });
  strip(converted);
  return converted;
}

/**
 * Builds a request for a JSON reply. The data goes in the user message and not in the system prompt, so that the model
 * does not take text from a file as instructions.
 */
export function structuredRequest(instructions: string, data: unknown, answer: z.ZodType): GeminiRequest {
  return {
    contents: [{ role: "user", parts: [{ text: JSON.stringify(data) }] }],
    config: {
      systemInstruction: instructions,
      responseMimeType: "application/json",
      responseJsonSchema: geminiSchema(answer),
    },
  };
}

export function parseReply<S extends z.ZodType>(
  reply: GeminiReply,
  schema: S,
): Effect.Effect<z.output<S>, GeminiFailure> {
  return Effect.try({
    try: () => schema.parse(JSON.parse(reply.text)),
    catch: (error) => new GeminiFailure({ code: "gemini-malformed", detail: String(error) }),
  });
}
