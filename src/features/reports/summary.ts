import type { StoredAnalysis } from "../../core/assessment/stored.ts";
import type { Severity } from "../../core/reading/model/types.ts";
import type { ReportSummary, Upload } from "./schemas.ts";
import { type ReportRow, type ReportStats, reports } from "./tables.ts";

/** The columns that `viewSummary` needs. The large `analysis` column is left out. */
export const summaryColumns = {
  id: reports.id,
  fileName: reports.fileName,
  fileHash: reports.fileHash,
  fileSize: reports.fileSize,
  uploadedAt: reports.uploadedAt,
  ipfsCid: reports.ipfsCid,
  uploaderName: reports.uploaderName,
  stats: reports.stats,
};

type SummaryRow = Pick<ReportRow, keyof typeof summaryColumns>;

export function viewUpload({ id, fileName, fileHash, fileSize, uploadedAt, ipfsCid }: SummaryRow): Upload {
  return { id, fileName, fileHash, fileSize, uploadedAt: uploadedAt.toISOString(), ipfsCid };
}

export function viewSummary(row: SummaryRow): ReportSummary {
  return { ...viewUpload(row), ...row.stats, supplierName: row.uploaderName };
}

/**
 * The score and counts that lists show. The audit runs this on old reports and compares the result with the stored
 * value, so changing it requires a migration.
 */
export function statsOf({ autoAnalysis, findings }: StoredAnalysis): ReportStats {
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  return {
    esgScore: autoAnalysis.esgScore,
    coveredStandards: autoAnalysis.analysis.griCompliance.coveredStandards,
    findings: { error: count("error"), warning: count("warning"), note: count("note") },
  };
}
