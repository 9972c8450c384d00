import { z } from "zod";

const problemSchema = z.object({ check: z.enum(["file", "record", "log", "gateway"]), message: z.string() });
const gatewaySchema = z.enum(["matches", "differs", "unreachable", "not-pinned"]);

export type AuditProblem = z.output<typeof problemSchema>;
export type GatewayResult = z.output<typeof gatewaySchema>;

export const auditSchema = z.object({
  status: z.enum(["pending", "passed", "failed"]),
  checkedAt: z.iso.datetime().nullable(),
  passedAt: z.iso.datetime().nullable(),
  problems: z.array(problemSchema),
  gateway: gatewaySchema.nullable(),
});

export type AuditView = z.output<typeof auditSchema>;

export const auditFailureSchema = z.object({
  /** Null if the failure is in the log itself and not in one report. */
  reportId: z.uuid().nullable(),
  problems: z.array(problemSchema),
  failingSince: z.iso.datetime(),
  checkedAt: z.iso.datetime(),
});

export type AuditFailure = z.output<typeof auditFailureSchema>;
