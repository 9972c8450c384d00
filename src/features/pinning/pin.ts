import { Effect } from "effect";
import { GatewayClosed, gatewayServes } from "../../core/proof/download.ts";
import { sha256Hex } from "../../core/proof/hash.ts";
import { saveGatewayState } from "../../platform/ipfs/gateway.ts";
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
    const served = yield* Effect.promise(() =>
      gatewayServes(settings.IPFS_GATEWAY_URL, cid, expected).catch((error: Error) => error),
    );
    if (typeof served === "boolean") return { cid, mismatch: served ? null : otherBytes };

    const message = `Lighthouse gave another CID, which could not be compared: ${served.message}`;
    if (!(served instanceof GatewayClosed)) return { cid, mismatch: new JobFailure({ message }) };
    yield* saveGatewayState(settings, served);
    const remedy = "The operator should check IPFS_GATEWAY_URL.";
    return { cid, mismatch: new JobFailure({ message: `${message} ${remedy}`, permanent: true }) };
  });
}
