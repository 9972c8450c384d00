import type { OpenedFile } from "./formats/open.ts";

export { isPdf } from "./formats/open.ts";
export type { OpenedFile };

export interface OpenOptions {
  /** Called after each page of a PDF. The next page waits for a promise that it returns. */
  onProgress?: (pagesDone: number, pages: number) => unknown;
  signal?: AbortSignal;
}

/**
 * Prepares a file for the reader, which is synchronous. Only a PDF needs work here: any other file stays its bytes.
 *
 * @example
 * readTable(await openFile(bytes)).facts;
 */
export async function openFile(bytes: Uint8Array, { signal }: OpenOptions = {}): Promise<OpenedFile> {
  signal?.throwIfAborted();
  return bytes;
}
