import { type Refusal, refuse } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";
import type { StoredFile } from "../../platform/storage/storage.ts";
import { openStored, type SourceFile, storedSource } from "./storage/source-file.ts";
import type { ReportRow } from "./tables.ts";

export function originalKey(reportId: string): string {
  return `originals/${reportId}`;
}

export function ciphertextKey(reportId: string): string {
  return `ciphertexts/${reportId}`;
}

function fileMissing(): Refusal {
  return refuse(503, "file-missing", "The report's file is missing from storage. Tell the operator.");
}

export function openOriginal(reportId: string): Task<StoredFile> {
  return openStored({ bucket: "sealed", key: originalKey(reportId) }, fileMissing());
}

export function originalOf(report: Pick<ReportRow, "id" | "fileName" | "fileSize" | "fileHash">): SourceFile {
  const file = { name: report.fileName, size: report.fileSize, sha256: report.fileHash };
  return storedSource(file, { bucket: "sealed", key: originalKey(report.id) }, fileMissing());
}
