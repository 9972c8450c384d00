import type { R2Bucket, ReadableStream as WorkersStream } from "@cloudflare/workers-types/index.ts";
import { Context, Effect, Layer, Schedule } from "effect";
import type { Bindings } from "../runtime/bindings.ts";
import { Outage } from "../runtime/errors.ts";

interface FileInfo {
  readonly size: number;
  readonly metadata: Record<string, string>;
}

export interface StoredFile extends FileInfo {
  /** The content can be read only once, through either `stream` or `bytes`. */
  readonly stream: ReadableStream<Uint8Array>;
  readonly bytes: Effect.Effect<Uint8Array<ArrayBuffer>, Outage>;
}

export interface ByteRange {
  readonly offset: number;
  readonly length: number;
}

interface Bucket {
  /** If `sha256` is given, R2 rejects the upload unless the bytes have that hash. */
  put(
    key: string,
    bytes: Uint8Array,
    options?: { sha256?: string; metadata?: Record<string, string> },
  ): Effect.Effect<void, Outage>;
  /** The stream must have a known length. It can be read only once, so a failure is not retried. */
  putStream(key: string, stream: ReadableStream<Uint8Array>): Effect.Effect<void, Outage>;
  head(key: string): Effect.Effect<FileInfo | null, Outage>;
  get(key: string, range?: ByteRange): Effect.Effect<StoredFile | null, Outage>;
  delete(keys: string[]): Effect.Effect<void, Outage>;
}

export type BucketName = "staging" | "sealed";

export class Storage extends Context.Service<Storage, Readonly<Record<BucketName, Bucket>>>()("Storage") {}

function callOnce<A>(operation: () => Promise<A>): Effect.Effect<A, Outage> {
  return Effect.tryPromise({ try: operation, catch: (cause) => new Outage({ service: "R2", cause }) });
}

/**
 * The R2 error codes that are worth a retry: an internal error, service unavailable, and too many writes to one key.
 */
const TRANSIENT_ERROR = /\((10001|10043|10058)\)$/;

function callWithRetry<A>(operation: () => Promise<A>): Effect.Effect<A, Outage> {
  return callOnce(operation).pipe(
    Effect.retry({
      times: 2,
      schedule: Schedule.spaced("1 second"),
      while: ({ cause }) => TRANSIENT_ERROR.test(String(cause)),
    }),
  );
}

function wrap(bucket: R2Bucket): Bucket {
  return {
    put: (key, bytes, options) =>
      Effect.asVoid(
        callWithRetry(() => bucket.put(key, bytes, { sha256: options?.sha256, customMetadata: options?.metadata })),
      ),
    putStream: (key, stream) => Effect.asVoid(callOnce(() => bucket.put(key, stream as unknown as WorkersStream))),
    head: (key) =>
      Effect.map(
        callWithRetry(() => bucket.head(key)),
        (object) => object && { size: object.size, metadata: object.customMetadata ?? {} },
      ),
    get: (key, range) =>
      Effect.map(
        callWithRetry(() => bucket.get(key, { range })),
        (object) =>
          object && {
            size: object.size,
            metadata: object.customMetadata ?? {},
            // The Workers types declare their own ReadableStream type, but at run time it is the standard one.
            stream: object.body as unknown as ReadableStream<Uint8Array>,
            bytes: callOnce(async () => new Uint8Array(await object.arrayBuffer())),
          },
      ),
    delete: (keys) => callWithRetry(() => bucket.delete(keys)),
  };
}

export function storageLayer(bindings: Bindings): Layer.Layer<Storage> {
  return Layer.succeed(Storage, { staging: wrap(bindings.STAGING), sealed: wrap(bindings.SEALED) });
}
