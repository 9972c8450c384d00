import type { Fetcher, Hyperdrive, Queue, R2Bucket } from "@cloudflare/workers-types/index.ts";

/** What the stack, and the local runner alike, bind to the Worker beside its settings. */
export interface Bindings {
  readonly HYPERDRIVE: Hyperdrive;
  /** Previewed files, which expire. */
  readonly STAGING: R2Bucket;
  /** Originals and ciphertexts, which never do. */
  readonly SEALED: R2Bucket;
  readonly JOBS: Queue<{ jobId: string }>;
  readonly ASSETS: Fetcher;
}
