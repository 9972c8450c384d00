import { Effect } from "effect";
import type { Analysis } from "../../core/assessment/model/types.ts";
import type { Caller } from "../../platform/http/caller.ts";
import type { Task } from "../../platform/services/task.ts";
import type { Link } from "../links/tables.ts";
import { analyzeSubmission } from "./analyze.ts";
import { stageFile } from "./staging.ts";
import type { Submission } from "./submission.ts";

export interface Preview extends Analysis {
  file: string;
  fileSize: number;
  previewId: string;
}

export function previewSubmission(caller: Caller, link: Link | null, submission: Submission): Task<Preview> {
  return Effect.gen(function* () {
    const { file } = submission;
    const analysis = yield* analyzeSubmission(caller, link, submission);
    if (!submission.staged) yield* stageFile(caller, file);
    return { file: file.name, fileSize: file.bytes.length, previewId: file.sha256, ...analysis };
  });
}
