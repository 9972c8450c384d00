import { importBytes, type WritableStorage } from "ipfs-unixfs-importer";
import { balanced } from "ipfs-unixfs-importer/layout";

const CHUNK_BYTES = 262_144;
const LINKS_PER_NODE = 174;

const discardBlocks: WritableStorage = { put: (cid) => cid };

/** Splits the file into chunks without copying it. The importer's own chunker would make a copy. */
async function* chunksOf(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield bytes.subarray(0, CHUNK_BYTES);
  for (let start = CHUNK_BYTES; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
  }
}

/**
 * Computes the file's IPFS address (CID), the same as `ipfs add --cid-version=1`. Existing receipts contain CIDs, so
 * these options must never change.
 */
export async function computeCid(bytes: Uint8Array): Promise<string> {
  const { cid } = await importBytes(bytes, discardBlocks, {
    cidVersion: 1,
    rawLeaves: true,
    fieldOrder: "links-first",
    chunker: () => chunksOf(bytes),
    layout: balanced({ maxChildrenPerNode: LINKS_PER_NODE }),
  });
  return cid.toString();
}
