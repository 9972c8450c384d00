import { getMultipartBoundary, parseMultipart } from "@remix-run/multipart-parser";

export interface FormField {
  readonly name: string | undefined;
  /** Undefined for a text field. */
  readonly fileName: string | undefined;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Each field's bytes are a view of the body, so a large file is not copied. */
function fieldsInPlace(body: Uint8Array<ArrayBuffer>, contentType: string): FormField[] {
  const options = { boundary: getMultipartBoundary(contentType) ?? "", maxFileSize: body.length };
  return Array.from(parseMultipart(body, options), (part) => ({
    name: part.name,
    fileName: part.filename,
    bytes: (part.content.length === 1 ? part.content[0] : part.bytes) as Uint8Array<ArrayBuffer>,
  }));
}

async function copiedFields(body: Uint8Array<ArrayBuffer>, contentType: string): Promise<FormField[]> {
  const form = await new Response(body, { headers: { "Content-Type": contentType } }).formData();
  return Promise.all(
    Array.from(form, async ([name, value]) =>
      typeof value === "string"
        ? { name, fileName: undefined, bytes: new TextEncoder().encode(value) }
        : { name, fileName: value.name, bytes: new Uint8Array(await value.arrayBuffer()) },
    ),
  );
}

/**
 * Splits a multipart body into its fields, and rejects if it is broken. The runtime's own parser copies each file twice,
 * so it only gets the forms that the stricter library refuses, such as one with a file name that is not UTF-8.
 */
export async function parseForm(body: Uint8Array<ArrayBuffer>, contentType: string): Promise<FormField[]> {
  try {
    return fieldsInPlace(body, contentType);
  } catch {
    return copiedFields(body, contentType);
  }
}
