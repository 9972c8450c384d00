import { z } from "zod";
import { JOB_STATUSES, type Job } from "../../platform/jobs/tables.ts";
import type { pins } from "./tables.ts";

export const ipfsSchema = z.object({
  status: z.enum([...JOB_STATUSES, "mismatch"]),
  /** The one that we computed and sealed. */
  cid: z.string(),
  /** The one that Lighthouse gave, once it has answered. */
  pinnedCid: z.string().nullable(),
  url: z.string().nullable(),
  error: z.string().nullable(),
});

export function viewPin(
  cid: string,
  job: Pick<Job, "status" | "error"> | null,
  pin: typeof pins.$inferSelect | null,
  gateway: string,
): z.output<typeof ipfsSchema> {
  if (pin?.matches) return { status: "done", cid, pinnedCid: pin.cid, url: `${gateway}/ipfs/${pin.cid}`, error: null };
  // A person's retry clears the job's error, and shows as pending until Lighthouse has answered again.
  const status = pin && job?.error ? "mismatch" : (job?.status ?? "not-configured");
  return { status, cid, pinnedCid: pin?.cid ?? null, url: null, error: job?.error ?? null };
}
