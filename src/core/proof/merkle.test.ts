import { createHash } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import {
  appendLeaf,
  checkConsistency,
  checkInclusion,
  hashLeaf,
  planConsistency,
  planInclusion,
  prove,
  rootOf,
} from "./merkle.ts";

const LARGEST = 100;
const leaves = [];
const stored = [];
const trees = [];

/** The tree hash exactly as RFC 9162 defines it. The tests compare our incremental tree with it. */
function treeHash(hashes) {
  if (hashes.length === 1) return hashes[0];
  const split = 2 ** Math.ceil(Math.log2(hashes.length) - 1);
  const parts = [Uint8Array.of(1), treeHash(hashes.slice(0, split)), treeHash(hashes.slice(split))];
  return new Uint8Array(createHash("sha256").update(Buffer.concat(parts)).digest());
}

const corrupt = (hash) => hash.with(7, hash[7] ^ 1);
const spoiled = (proof) => [
  ...proof.map((hash, at) => proof.with(at, corrupt(hash))),
  [...proof, leaves[0]],
  ...(proof.length > 0 ? [proof.slice(1)] : []),
];

beforeAll(async () => {
  let edge = [];
  for (let size = 0; size < LARGEST; size++) {
    leaves.push(await hashLeaf(Buffer.from(`leaf ${size}`)));
    const grown = await appendLeaf({ size, edge }, leaves[size]);
    edge = grown.edge;
    stored.push(...grown.completed);
    trees.push({ size: size + 1, root: await rootOf(edge) });
  }
});

test("appending gives the RFC's root at every size", () => {
  for (const { size, root } of trees) expect(root).toEqual(treeHash(leaves.slice(0, size)));
  expect(stored.length).toBeLessThan(2 * LARGEST);
});

test("every leaf of every tree up to 100 proves, and fails with any hash corrupted", { timeout: 180_000 }, async () => {
  for (const tree of trees) {
    const checks = leaves.slice(0, tree.size).map(async (leaf, index) => {
      const proof = await prove(planInclusion(index, tree.size), stored);
      const wrong = await Promise.all([
        ...spoiled(proof).map((bad) => checkInclusion(leaf, index, tree, bad)),
        checkInclusion(corrupt(leaf), index, tree, proof),
        checkInclusion(leaf, index + 1, tree, proof),
        checkInclusion(leaf, index, { ...tree, root: corrupt(tree.root) }, proof),
      ]);
      return (await checkInclusion(leaf, index, tree, proof)) && !wrong.includes(true);
    });
    expect((await Promise.all(checks)).indexOf(false), `the first bad leaf of ${tree.size}`).toBe(-1);
  }
});

test("every tree up to 40 extends each earlier one, and not with any hash corrupted", async () => {
  for (const tree of trees.slice(0, 40)) {
    const checks = trees.slice(0, tree.size).map(async (old) => {
      const proof = await prove(planConsistency(old.size, tree.size), stored);
      const wrong = await Promise.all([
        ...spoiled(proof).map((bad) => checkConsistency(old, tree, bad)),
        checkConsistency({ ...old, root: corrupt(old.root) }, tree, proof),
        checkConsistency(old, { ...tree, root: corrupt(tree.root) }, proof),
      ]);
      return (await checkConsistency(old, tree, proof)) && !wrong.includes(true);
    });
    expect((await Promise.all(checks)).indexOf(false), `the first bad prefix of ${tree.size}`).toBe(-1);
  }
});

test("a proof reads O(log n) hashes, also beyond 32 bits", () => {
  const size = 2 ** 40 - 1;
  for (const index of [0, 2 ** 33 + 5, size - 1]) {
    expect(planInclusion(index, size).flat().length).toBeLessThanOrEqual(80);
    expect(planConsistency(index + 1, size).flat().length).toBeLessThanOrEqual(80);
  }
  expect(planInclusion(2 ** 33 + 5, size)[0]).toEqual([{ level: 0, index: 2 ** 33 + 4 }]);
});

test("what cannot be proved is refused", async () => {
  expect(() => planInclusion(3, 3)).toThrow("has no leaf 3");
  expect(() => planConsistency(4, 3)).toThrow("cannot extend");
  await expect(prove(planInclusion(0, 2), [])).rejects.toThrow("missing");
  await expect(appendLeaf({ size: 3, edge: [leaves[0]] }, leaves[1])).rejects.toThrow("does not fit");
});
