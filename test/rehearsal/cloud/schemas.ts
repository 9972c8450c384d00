import { getAnn, getProps, hasPropAnn, nameOf, resolveNode } from "@distilled.cloud/core/protocol-http";
import * as Trait from "@distilled.cloud/core/trait";
import type { SchemaAST } from "effect";

type Ast = SchemaAST.AST;
type Dictionary = Record<string, string | string[]> | undefined;

const NOT_IN_BODY = [
  Trait.labelSymbol,
  Trait.headerSymbol,
  Trait.querySymbol,
  Trait.deepQuerySymbol,
  Trait.formDataFileSymbol,
];

const isOptional = (prop: SchemaAST.PropertySignature) => prop.type.context?.isOptional === true;

function checkFields(
  props: readonly SchemaAST.PropertySignature[],
  value: object,
  path: string,
  dictionary: Dictionary,
) {
  const left = new Map(Object.entries(value));
  const faults = props.flatMap((prop) => {
    const names = [nameOf(prop, Trait.bodySymbol), dictionary?.[String(prop.name)] ?? []].flat();
    const name = names.find((candidate) => left.has(candidate));
    if (name === undefined) return isOptional(prop) ? [] : [`${path}.${names[0]} is missing`];
    const field = left.get(name);
    left.delete(name);
    return field === null && isOptional(prop) ? [] : check(prop.type, field, `${path}.${name}`, dictionary);
  });
  return [...faults, ...[...left.keys()].map((name) => `${path}.${name} is not in the schema`)];
}

/** Validates a request against the schema from Alchemy's SDK. The SDK itself does not validate what it sends. */
function check(ast: Ast, value: unknown, path: string, inherited: Dictionary): string[] {
  const dictionary = (getAnn(ast, Trait.keyDictionarySymbol) as Dictionary) ?? inherited;
  const node = resolveNode(ast);
  const expect = (holds: boolean) => (holds ? [] : [`${path} is not of type ${node._tag}`]);
  switch (node._tag) {
    case "String":
    case "Number":
    case "Boolean":
      return expect(typeof value === node._tag.toLowerCase());
    case "Literal":
      return expect(value === node.literal);
    case "Null":
    case "Undefined":
      return expect(value == null);
    case "Union":
      return node.types.map((arm) => check(arm, value, path, dictionary)).sort((a, b) => a.length - b.length)[0];
    case "Arrays":
      if (!Array.isArray(value)) return expect(false);
      return value.flatMap((item, index) => check(node.rest[0], item, `${path}[${index}]`, dictionary));
    case "Objects": {
      if (typeof value !== "object" || value === null || Array.isArray(value)) return expect(false);
      const record = node.indexSignatures[0];
      if (!record) return checkFields(node.propertySignatures, value, path, dictionary);
      return Object.entries(value).flatMap(([key, item]) => check(record.type, item, `${path}.${key}`, dictionary));
    }
    default:
      return [];
  }
}

/** Describes one API operation, based on its request schema in Alchemy's SDK. */
export function operation({ ast }: { ast: Ast }) {
  const { method, uri } = getAnn(ast, Trait.httpSymbol) as { method: string; uri: string };
  const pattern = new RegExp(`^${uri.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
  const props = getProps(ast);
  const dictionary = getAnn(ast, Trait.keyDictionarySymbol) as Dictionary;
  const queries = props.flatMap((prop) =>
    [Trait.querySymbol, Trait.deepQuerySymbol]
      .filter((kind) => hasPropAnn(prop, kind))
      .map((kind) => nameOf(prop, kind)),
  );
  const fields = props.filter((prop) => !NOT_IN_BODY.some((kind) => hasPropAnn(prop, kind)));
  const wholeBody = fields.find((prop) => hasPropAnn(prop, Trait.httpBodySymbol));
  return {
    name: `${method} ${uri}`,
    match: (requestMethod: string, path: string) => (requestMethod === method ? pattern.exec(path) : null),
    faults: (query: URLSearchParams, body: object): string[] => [
      ...[...query.keys()]
        .filter((key) => !queries.includes(key.split(".")[0]))
        .map((key) => `?${key} is not in the schema`),
      ...(wholeBody ? check(wholeBody.type, body, "body", dictionary) : checkFields(fields, body, "body", dictionary)),
    ],
  };
}
