import { Effect } from "effect";
import { computeCid } from "../../core/proof/cid.ts";
import { decryptFile } from "../../core/proof/cipher.ts";
import { fetchPinned, GatewayClosed } from "../../core/proof/download.ts";
import { sha256Hex } from "../../core/proof/hash.ts";
import { pinnedSize } from "../../core/proof/recover.ts";
import type { Statement } from "../../core/proof/statement.ts";
import { saveGatewayState } from "../../platform/ipfs/gateway.ts";
import { Environment } from "../../platform/runtime/environment.ts";
import { withMemoryBudget, withTransferBudget } from "../../platform/runtime/memory-budget.ts";
import type { Task } from "../../platform/services/task.ts";
import { Storage } from "../../platform/storage/storage.ts";
import { ciphertextKey, originalKey } from "../reports/files.ts";
import type { AuditProblem, GatewayResult } from "./schemas.ts";

/** Describes what is wrong with a file in storage, or returns null if nothing is. */
function inspect(
  name: string,
  key: string,
  size: number,
  findProblem: (bytes: Uint8Array) => Promise<string | null>,
): Task<string | null> {
  return Effect.gen(function* () {
    const { sealed } = yield* Storage;
    const stored = yield* sealed.get(key);
    if (!stored) return `The ${name} is missing.`;
    if (stored.size !== size) {
      yield* Effect.promise(() => stored.stream.cancel());
      return `The ${name} has ${stored.size} bytes, where ${size} were sealed.`;
    }
    const bytes = yield* stored.bytes;
    return yield* Effect.promise(() => findProblem(bytes));
  }).pipe((work) => withMemoryBudget(size, work));
}

/** Checks that the files in storage still match the hash and CID that were logged. */
export function checkFiles(logged: Statement, fileKey: string | null): Task<AuditProblem[]> {
  return Effect.gen(function* () {
    const original = yield* inspect("stored file", originalKey(logged.reportId), logged.file.size, async (bytes) =>
      (await sha256Hex(bytes)) === logged.file.sha256 ? null : "The stored file no longer has the sealed hash.",
    );
    const findCiphertextProblem = async (bytes: Uint8Array): Promise<string | null> => {
      if ((await computeCid(bytes)) !== logged.cid) return "The encrypted copy no longer has the sealed CID.";
      const opened = await decryptFile(bytes, fileKey ?? "").catch(() => null);
      return opened ? null : "The stored key no longer opens the encrypted copy.";
    };
    const ciphertext =
      logged.visibility === "confidential"
        ? yield* inspect("encrypted copy", ciphertextKey(logged.reportId), pinnedSize(logged), findCiphertextProblem)
        : null;
    return [original, ciphertext].flatMap((message) => (message ? [{ check: "file" as const, message }] : []));
  });
}

/** Checks that the IPFS gateway serves the bytes that were logged. `pinnedCid` is the CID that Lighthouse gave. */
export function checkGateway(logged: Statement, pinnedCid: string): Task<GatewayResult> {
  return Effect.gen(function* () {
    const { settings } = yield* Environment;
    const size = pinnedSize(logged);
    const compare = async (): Promise<GatewayResult> => {
      const bytes = await fetchPinned(settings.IPFS_GATEWAY_URL, pinnedCid, size);
      return bytes && (await computeCid(bytes)) === logged.cid ? "matches" : "differs";
    };
    const result = yield* withTransferBudget(
      size,
      Effect.promise(() => compare().catch((error: Error) => error)),
    );
    if (typeof result === "string") return yield* Effect.as(saveGatewayState(settings, null), result);
    if (result instanceof GatewayClosed) yield* saveGatewayState(settings, result);
    return "unreachable";
  });
}
