import { z } from "zod";
import { JOB_STATUSES, type Job } from "../../platform/jobs/tables.ts";
import type { pins } from "./tables.ts";

export const ipfsSchema = z.object({
  status: z.enum([...JOB_STATUSES, "mismatch"]),
  /** The CID that we computed and put in the receipt. */
  cid: z.string(),
  /** The CID that Lighthouse returned. Null until it has answered. */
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
  // A manual retry clears the job's error. The status is then "pending" again until Lighthouse answers.
  const status = pin && job?.error ? "mismatch" : (job?.status ?? "not-configured");
  return { status, cid, pinnedCid: pin?.cid ?? null, url: null, error: job?.error ?? null };
}
