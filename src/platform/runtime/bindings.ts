import type { Fetcher, Hyperdrive, Queue, R2Bucket } from "@cloudflare/workers-types/index.ts";

/** The Cloudflare resources that the Worker gets, both when it is deployed and when it runs locally. */
export interface Bindings {
  readonly HYPERDRIVE: Hyperdrive;
  /** Files that were previewed but not yet submitted. A deployed bucket deletes them after a day. */
  readonly STAGING: R2Bucket;
  /** The files of reports, and the encrypted copies of confidential ones. These never expire. */
  readonly SEALED: R2Bucket;
  readonly JOBS: Queue<{ jobId: string }>;
  readonly MAIL_JOBS: Queue<{ jobId: string }>;
  readonly ASSETS: Fetcher;
}
