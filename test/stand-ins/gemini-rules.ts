// The rules by which the real Gemini API answers 400. Each function returns the reason, or undefined if the request is
// valid.

const KEYWORDS = new Set(
  "$id $defs $ref $anchor type format title description enum items prefixItems minItems maxItems minimum maximum anyOf oneOf properties additionalProperties required propertyOrdering".split(
    " ",
  ),
);
const FIELDS = new Set("contents systemInstruction generationConfig tools toolConfig safetySettings store".split(" "));

function schemaFault(schema, path: string): string | undefined {
  if (typeof schema !== "object" || schema === null) return undefined;
  const unknown = Object.keys(schema).find((keyword) => !KEYWORDS.has(keyword));
  if (unknown) return `Unsupported schema keyword "${unknown}" at ${path}.`;
  if (schema.enum?.length === 0 || schema.enum?.includes("")) return `An enum cannot be empty at ${path}.`;
  if (schema.type === "array" && !schema.items && !schema.prefixItems) return `Missing items at ${path}.`;
  const children = [
    ...Object.entries({ ...schema.properties, ...schema.$defs }),
    ...[schema.items, schema.additionalProperties, schema.anyOf, schema.oneOf, schema.prefixItems].flat().entries(),
  ];
  return children.map(([name, child]) => schemaFault(child, `${path}.${name}`)).find(Boolean);
}

function configFault({ generationConfig = {}, tools = [] }): string | undefined {
  const { responseJsonSchema, responseMimeType } = generationConfig;
  if (responseJsonSchema && responseMimeType !== "application/json") return "A response schema needs a JSON mime type.";
  const declarations = tools.flatMap((tool) => tool.functionDeclarations ?? []);
  return [
    schemaFault(responseJsonSchema, "responseJsonSchema"),
    ...declarations.map(({ name, parametersJsonSchema: schema }) => {
      if (!/^[a-zA-Z_][\w.:-]{0,63}$/.test(name)) return `Invalid function name "${name}".`;
      if (schema && Object.keys(schema.properties ?? {}).length === 0) return `${name}: properties cannot be empty.`;
      return schemaFault(schema, name);
    }),
  ].find(Boolean);
}

const named = (parts, key: string) => parts.flatMap((part) => (part[key] ? `${part[key].name}#${part[key].id}` : []));

/**
 * Checks the conversation. `signed` maps each thought signature that we issued to its part. This is stricter than
 * Google, because it also checks the signatures of earlier turns.
 */
function contentsFault(contents, signed: Map<string, string>): string | undefined {
  if (!contents?.length) return "contents is not specified.";
  if (contents.at(-1).role !== "user") return "The last turn must be the user's.";
  for (const [index, { role, parts }] of contents.entries()) {
    if (role !== (index % 2 ? "model" : "user")) return `Turn ${index} has the role "${role}" out of turn.`;
    if (!parts?.length) return `contents[${index}].parts must not be empty.`;
    const firstCall = parts.find((part) => part.functionCall);
    if (firstCall && !firstCall.thoughtSignature)
      return "Function call is missing a thought_signature in functionCall parts.";
    for (const { thoughtSignature, ...part } of parts) {
      if (thoughtSignature && signed.get(thoughtSignature) !== fingerprint(part)) return "Corrupted thought signature.";
      if (!thoughtSignature && !part.text && !part.functionCall && !part.functionResponse) return "A part has no data.";
    }
    const calls = named(contents[index - 1]?.parts ?? [], "functionCall");
    if (calls.join() !== named(parts, "functionResponse").join()) {
      return "The function response parts must match the function call parts of the turn before, by name and id.";
    }
  }
  return undefined;
}

export function fingerprint({ text, functionCall }: { text?: string; functionCall?: Record<string, unknown> }): string {
  return JSON.stringify([text, functionCall?.id, functionCall?.name, functionCall?.args]);
}

export function requestFault(body, signed: Map<string, string>): string | undefined {
  const unknown = Object.keys(body).find((field) => !FIELDS.has(field));
  if (unknown) return `Invalid JSON payload received. Unknown name "${unknown}": Cannot find field.`;
  return configFault(body) ?? contentsFault(body.contents, signed);
}
