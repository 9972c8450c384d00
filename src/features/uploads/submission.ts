import type { Confirmations } from "../../core/reading/model/confirmations.ts";

export interface UploadedFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly sha256: string;
}

/** An uploaded or previewed file, with the user's answers about how to read it. */
export interface Submission {
  readonly file: UploadedFile;
  readonly staged: boolean;
  readonly confirmations: Confirmations;
}
