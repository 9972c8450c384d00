// The Merkle tree of RFC 9162, section 2.1. Tree sizes can exceed 32 bits, so the code multiplies and divides where
// other implementations shift bits.
import { type Bytes, concat, sameBytes } from "./encoding.ts";
import { ProofError } from "./errors.ts";
import { sha256 } from "./hash.ts";

/** The complete subtree of 2^level leaves that starts at leaf index × 2^level. Its hash never changes. */
interface Subtree {
  readonly level: number;
  readonly index: number;
}

export interface StoredHash extends Subtree {
  readonly hash: Bytes;
}

/** Lists, for each hash of a proof, the stored subtrees from which it is computed. There are O(log n) in total. */
export type ProofPlan = Subtree[][];

interface Tree {
  readonly size: number;
  readonly root: Bytes;
}

/** The subtree next to a path through the tree. It covers the leaves from `start` up to, but not including, `end`. */
interface Sibling {
  readonly start: number;
  readonly end: number;
  readonly side: "left" | "right";
}

export function hashLeaf(leaf: Uint8Array): Promise<Bytes> {
  return sha256(concat([0x00], leaf));
}

function hashPair(left: Bytes, right: Bytes): Promise<Bytes> {
  return sha256(concat([0x01], left, right));
}

/** The level of the largest complete subtree with at most this many leaves, which is floor(log2(leaves)). */
function levelWithin(leaves: number): number {
  return leaves.toString(2).length - 1;
}

function subtreesOf(start: number, end: number): Subtree[] {
  if (start === end) return [];
  const level = levelWithin(end - start);
  return [{ level, index: start / 2 ** level }, ...subtreesOf(start + 2 ** level, end)];
}

/** Combines the hashes of adjacent subtrees, given from the largest to the smallest, into one root hash. */
export async function rootOf([first, ...rest]: Bytes[]): Promise<Bytes> {
  if (!first) return sha256(new Uint8Array());
  return rest.length === 0 ? first : hashPair(first, await rootOf(rest));
}

/**
 * Adds a leaf, and returns the new edge and the subtrees that the leaf completes. The "edge" is the list of hashes of
 * the tree's largest complete subtrees, from left to right.
 */
export async function appendLeaf(
  { size, edge }: { size: number; edge: Bytes[] },
  leafHash: Bytes,
): Promise<{ edge: Bytes[]; completed: StoredHash[] }> {
  if (edge.length !== subtreesOf(0, size).length) throw new ProofError("The tree's edge does not fit its size.");
  const kept = [...edge];
  let top: StoredHash = { level: 0, index: size, hash: leafHash };
  const completed = [top];
  for (const left of edge.toReversed()) {
    if (top.index % 2 === 0) break;
    top = { level: top.level + 1, index: (top.index - 1) / 2, hash: await hashPair(left, top.hash) };
    completed.push(top);
    kept.pop();
  }
  return { edge: [...kept, top.hash], completed };
}

/**
 * Walks from the root toward a leaf until `arrived` returns true. Returns the first leaf of the subtree where it
 * stopped, and the siblings along the path, lowest first.
 */
function descend(
  leaf: number,
  size: number,
  arrived: (start: number, end: number) => boolean,
): { start: number; siblings: Sibling[] } {
  const siblings: Sibling[] = [];
  let [start, end] = [0, size];
  while (!arrived(start, end)) {
    const middle = start + 2 ** levelWithin(end - start - 1);
    siblings.unshift(leaf < middle ? { start: middle, end, side: "right" } : { start, end: middle, side: "left" });
    [start, end] = leaf < middle ? [start, middle] : [middle, end];
  }
  return { start, siblings };
}

function isLeafOf(index: number, size: number): boolean {
  return Number.isSafeInteger(index) && Number.isSafeInteger(size) && index >= 0 && index < size;
}

function inclusionPath(index: number, size: number): Sibling[] {
  return descend(index, size, (start, end) => end - start === 1).siblings;
}

export function planInclusion(index: number, size: number): ProofPlan {
  if (!isLeafOf(index, size)) throw new ProofError(`A tree of ${size} leaves has no leaf ${index}.`);
  return inclusionPath(index, size).map(({ start, end }) => subtreesOf(start, end));
}

export function planConsistency(oldSize: number, size: number): ProofPlan {
  if (!isLeafOf(oldSize - 1, size)) throw new ProofError(`A tree of ${size} leaves cannot extend one of ${oldSize}.`);
  const { start, siblings } = descend(oldSize - 1, size, (_start, end) => end === oldSize);
  // If the walk stopped at the root of the old tree, the verifier already has that hash, so the proof omits it.
  const spans = start === 0 ? siblings : [{ start, end: oldSize }, ...siblings];
  return spans.map((span) => subtreesOf(span.start, span.end));
}

export async function prove(plan: ProofPlan, stored: StoredHash[]): Promise<Bytes[]> {
  const hashOf = ({ level, index }: Subtree): Bytes => {
    const found = stored.find((subtree) => subtree.level === level && subtree.index === index);
    if (!found) throw new ProofError("A hash is missing from the log.");
    return found.hash;
  };
  return Promise.all(plan.map((subtrees) => subtrees.map(hashOf)).map(rootOf));
}

export async function checkInclusion(leafHash: Bytes, index: number, tree: Tree, proof: Bytes[]): Promise<boolean> {
  if (!isLeafOf(index, tree.size) || [leafHash, ...proof].some((hash) => hash.length !== 32)) return false;
  const path = inclusionPath(index, tree.size);
  if (proof.length !== path.length) return false;
  let root = leafHash;
  for (const [step, hash] of proof.entries()) {
    root = await (path[step]?.side === "left" ? hashPair(hash, root) : hashPair(root, hash));
  }
  return sameBytes(root, tree.root);
}

/** Checks that `tree` extends `old`. An empty `old` is rejected: every tree extends it, so that proves nothing. */
export async function checkConsistency(old: Tree, tree: Tree, proof: Bytes[]): Promise<boolean> {
  if (!isLeafOf(old.size - 1, tree.size) || proof.some((hash) => hash.length !== 32)) return false;
  const { start, siblings } = descend(old.size - 1, tree.size, (_start, end) => end === old.size);
  const [shared, ...rest] = start === 0 ? [old.root, ...proof] : proof;
  if (!shared || rest.length !== siblings.length) return false;
  let [oldRoot, root] = [shared, shared];
  for (const [step, hash] of rest.entries()) {
    const onLeft = siblings[step]?.side === "left";
    if (onLeft) oldRoot = await hashPair(hash, oldRoot);
    root = await (onLeft ? hashPair(hash, root) : hashPair(root, hash));
  }
  return sameBytes(oldRoot, old.root) && sameBytes(root, tree.root);
}
