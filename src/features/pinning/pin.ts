import { Effect } from "effect";
import { gatewayServes } from "../../core/proof/download.ts";
import { sha256Hex } from "../../core/proof/hash.ts";
import { uploadToLighthouse } from "../../platform/ipfs/lighthouse.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { JobFailure } from "../../platform/runtime/errors.ts";
import type { Task } from "../../platform/services/task.ts";

interface Pinned {
  /** The CID that Lighthouse returned. */
  readonly cid: string;
  /** Null if that CID is known to hold our bytes. Otherwise it explains the problem. */
  readonly mismatch: JobFailure | null;
}

/**
 * Uploads bytes to IPFS. Lighthouse may split a file differently and so give it another CID than ours. In that case the
 * file is downloaded again and its hash is compared.
 */
export function pinBytes(bytes: Uint8Array, ourCid: string): Task<Pinned, JobFailure> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const cid = yield* uploadToLighthouse(settings, bytes);
    if (cid === ourCid) return { cid, mismatch: null };

    const expected = { size: bytes.length, sha256: yield* Effect.promise(() => sha256Hex(bytes)) };
    const otherBytes = new JobFailure({
      message: "Lighthouse gave another CID, and the gateway serves other bytes under it.",
      permanent: true,
    });
    const mismatch = yield* Effect.promise(() =>
      gatewayServes(settings.IPFS_GATEWAY_URL, cid, expected).then(
        (same) => (same ? null : otherBytes),
        (error: Error) =>
          new JobFailure({ message: `Lighthouse gave another CID, which could not be compared: ${error.message}` }),
      ),
    );
    return { cid, mismatch };
  });
}
