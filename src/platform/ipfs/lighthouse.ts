// Importing the package's main module crashes workerd, so import only the modules that an upload needs.
import * as sdkUpload from "@lighthouse-web3/sdk/dist/Lighthouse/upload/buffer/index.js";
import { lighthouseConfig } from "@lighthouse-web3/sdk/dist/lighthouse.config.js";
import { Effect } from "effect";
import { z } from "zod";
import { transferTimeoutSeconds } from "../../core/proof/download.ts";
import { JobFailure } from "../runtime/errors.ts";
import type { Settings } from "../runtime/settings.ts";

type UploadFunction = (bytes: Uint8Array, apiKey: string, options: { cidVersion: number }) => Promise<unknown>;

/** Some module loaders wrap a CommonJS default export in a second `default`. */
const exported = sdkUpload.default as unknown as UploadFunction & { default?: UploadFunction };
const upload = exported.default ?? exported;

const DEFAULT_NODE = lighthouseConfig.lighthouseNode;
const answerSchema = z.object({ data: z.object({ Hash: z.string().regex(/^[A-Za-z0-9]{32,128}$/) }) });

export function isPinningConfigured(settings: Settings): boolean {
  return Boolean(settings.LIGHTHOUSE_API_KEY);
}

/**
 * Uploads the bytes, and returns the CID that Lighthouse gives them. The SDK's errors have no HTTP status, so every
 * failure is treated as worth retrying.
 */
export function uploadToLighthouse(settings: Settings, bytes: Uint8Array): Effect.Effect<string, JobFailure> {
  const seconds = transferTimeoutSeconds(bytes.length);
  const late = new JobFailure({ message: `Lighthouse did not answer in ${seconds} s.` });
  return Effect.tryPromise({
    try: () => {
      lighthouseConfig.lighthouseNode = settings.LIGHTHOUSE_UPLOAD_URL ?? DEFAULT_NODE;
      return upload(bytes, settings.LIGHTHOUSE_API_KEY ?? "", { cidVersion: 1 });
    },
    catch: (cause) =>
      Object.assign(new JobFailure({ message: "Lighthouse refused the upload, or could not be reached." }), { cause }),
  }).pipe(
    Effect.timeoutOrElse({ duration: `${seconds} seconds`, orElse: () => Effect.fail(late) }),
    Effect.flatMap((answer) => {
      const cid = answerSchema.safeParse(answer).data?.data.Hash;
      return cid ? Effect.succeed(cid) : Effect.fail(new JobFailure({ message: "Lighthouse's answer holds no CID." }));
    }),
  );
}
