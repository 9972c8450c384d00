import { utf8 } from "../../core/proof/encoding.ts";
import { ProofError } from "../../core/proof/errors.ts";
import { sha256Hex } from "../../core/proof/hash.ts";
import { canonicalJson, type Statement } from "../../core/proof/statement.ts";
import type { ReportRow } from "../reports/tables.ts";

/**
 * Builds the statement that is logged for a report. The audit later rebuilds it from the stored row, so invalid Unicode
 * in names is replaced here in the same way as Postgres would store it.
 */
export async function statementOf(report: ReportRow, salt: string): Promise<Statement> {
  const { linkId, investorId, investorName, visibility } = report;
  if (linkId === null || investorId === null || investorName === null || visibility === "private") {
    throw new ProofError("The report is not tied to a link.");
  }
  return {
    version: 1,
    reportId: report.id,
    linkId,
    sealedAt: report.uploadedAt.toISOString(),
    file: { name: report.fileName.toWellFormed(), sha256: report.fileHash, size: report.fileSize },
    visibility,
    cid: report.ipfsCid,
    investor: { id: investorId, name: investorName.toWellFormed() },
    supplier: { id: report.uploaderId, name: report.uploaderName.toWellFormed() },
    confirmations: report.confirmations,
    readerVersion: report.analysis.readerVersion,
    analysisSha256: await sha256Hex(utf8(canonicalJson(report.analysis))),
    supersedes: report.supersedesId,
    salt,
  };
}
