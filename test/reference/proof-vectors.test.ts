import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { computeCid } from "../../src/core/proof/cid.ts";
import { toHex } from "../../src/core/proof/encoding.ts";
import { sha256Hex } from "../../src/core/proof/hash.ts";
import { appendLeaf, checkConsistency, checkInclusion, hashLeaf, rootOf } from "../../src/core/proof/merkle.ts";
import { findSigner, parseNote, parseVerifierKey } from "../../src/core/proof/note.ts";

const VECTORS = join(import.meta.dirname, "../../../shared/vectors");
const read = (path: string) => JSON.parse(readFileSync(join(VECTORS, path), "utf8"));
const bytes = (base64: string | null) => Buffer.from(base64 ?? "", "base64");
const tree = (size: number, root: string) => ({ size, root: bytes(root) });

test.each([
  ["inclusion", (v, proof) => checkInclusion(bytes(v.leafHash), v.leafIdx, tree(v.treeSize, v.root), proof)],
  ["consistency", (v, proof) => checkConsistency(tree(v.size1, v.root1), tree(v.size2, v.root2), proof)],
])("the 98 %s vectors", async (kind, check) => {
  const paths = globSync(`merkle/${kind}/**/*.json`, { cwd: VECTORS });
  expect(paths).toHaveLength(98);
  for (const path of paths) {
    const vector = read(path);
    expect.soft(await check(vector, (vector.proof ?? []).map(bytes)), path).toBe(!vector.wantErr);
  }
});

test("the roots of the reference tree", async () => {
  const { leavesHex, rootsHexBySize } = read("merkle/tree.json");
  let edge = [];
  const roots = [toHex(await rootOf(edge))];
  for (const [size, leaf] of leavesHex.entries()) {
    ({ edge } = await appendLeaf({ size, edge }, await hashLeaf(Buffer.from(leaf, "hex"))));
    roots.push(toHex(await rootOf(edge)));
  }
  expect(roots).toEqual(rootsHexBySize);
});

test("the signed note of the C2SP specification", async () => {
  const { vkey, note } = read("c2sp/signed-note.json");
  const verifier = await parseVerifierKey(vkey);
  expect(await findSigner(parseNote(note), [verifier])).toBe(verifier);
  await expect(findSigner(parseNote(note.replace("This", "That")), [verifier])).rejects.toThrow("does not fit");
});

test("the three CIDs that Kubo publishes for inputs at hand", async () => {
  const cases = read("cid/cids.json").filter(
    ({ profile, input }) => profile === "kubo-cid-version-1" && ("text" in input || "file" in input),
  );
  expect(cases).toHaveLength(3);
  for (const { input, sha256, cid } of cases) {
    const content = input.file ? readFileSync(join(VECTORS, "cid", input.file)) : Buffer.from(input.text);
    expect([await sha256Hex(content), await computeCid(content)]).toEqual([sha256, cid]);
  }
});
