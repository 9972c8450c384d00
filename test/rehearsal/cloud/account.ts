import type { Json } from "./api.ts";

export const SUBDOMAIN = "rehearsal";
export const ACCOUNT_ID = "a".repeat(32);
export const ZONE = { id: "1".repeat(32), name: "example.com", status: "active", account: { id: ACCOUNT_ID } };

export interface Script {
  metadata: Json;
  modules: Map<string, File>;
  /** The content of each static file, by its path. */
  assets: Map<string, Buffer>;
  crons: string[];
  onWorkersDev: boolean;
}

export type Account = ReturnType<typeof emptyAccount>;

/** The state of the simulated Cloudflare account. Each resource is stored as the API's JSON, by its name or id. */
export function emptyAccount() {
  return {
    scripts: new Map<string, Script>(),
    /** Preview Workers, by the token with which the Alchemy CLI calls them. */
    edgePreviews: new Map<string, Script>(),
    domains: new Map<string, Json>(),
    buckets: new Map<string, Json>(),
    queues: new Map<string, Json>(),
    hyperdrives: new Map<string, Json>(),
    secretStores: new Map<string, Json>(),
    secrets: new Map<string, Json>(),
    logs: [] as { script: string; timestamp: number; line: string }[],
  };
}
