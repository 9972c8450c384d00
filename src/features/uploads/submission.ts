import type { Confirmations } from "../../core/reading/confirmations.ts";

export interface UploadedFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly sha256: string;
}

/** A file as it was sent or previewed, with its sender's answers. */
export interface Submission {
  readonly file: UploadedFile;
  readonly staged: boolean;
  readonly confirmations: Confirmations;
}
