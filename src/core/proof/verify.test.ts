import { createDecipheriv } from "node:crypto";
import { expect, test } from "vitest";
import { signCheckpoint } from "./checkpoint.ts";
import { computeCid } from "./cid.ts";
import { encryptFile } from "./cipher.ts";
import { utf8 } from "./encoding.ts";
import { sha256Hex } from "./hash.ts";
import { hashLeaf, rootOf } from "./merkle.ts";
import { generateSigningKey, parseSigningKey, parseVerifierKey, signingKeyFromSeed } from "./note.ts";
import { encodeProof, shareableCopy } from "./receipt.ts";
import { encodeStatement } from "./statement.ts";
import { verdictOf, verifyReceipt } from "./verify.ts";

const FILE = utf8("Metric,Unit,2024\nScope 1,tCO2e,12\n");
const signer = await parseSigningKey(await signingKeyFromSeed("example.com/log", new Uint8Array(32).fill(7)));
const stranger = await parseSigningKey(await generateSigningKey("example.com/log"));
const keys = [signer.verifier];

async function receiptFor(changes = {}, by = signer) {
  const statement = encodeStatement({
    version: 1,
    reportId: "report",
    linkId: "link",
    sealedAt: "2026-01-02T03:04:05.678Z",
    file: { name: "a.csv", sha256: await sha256Hex(FILE), size: FILE.length },
    visibility: "public",
    cid: await computeCid(FILE),
    investor: { id: "i", name: "Made-up Capital" },
    supplier: { id: "s", name: "Made-up Mills" },
    confirmations: {},
    readerVersion: "1",
    analysisSha256: "a".repeat(64),
    supersedes: null,
    salt: "b".repeat(64),
    ...changes,
  });
  const sibling = await hashLeaf(utf8("an earlier leaf"));
  const root = await rootOf([sibling, await hashLeaf(utf8(statement))]);
  const checkpoint = await signCheckpoint({ origin: "example.com/log", size: 2, root }, by);
  return { statement, proof: encodeProof(1, [sibling], checkpoint), logKey: by.verifier.text };
}

async function notPassed(receipt, trust = { keys }, file = FILE) {
  const { steps, holds } = await verifyReceipt(JSON.stringify(receipt), file, trust);
  const rest = steps.filter(({ status }) => status !== "passed");
  expect(holds).toBe(rest.every(({ status }) => status === "unchecked"));
  return Object.fromEntries(rest.map(({ id, status }) => [id, status]));
}

test("a statement and a proof are enough, given the key", async () => {
  const { logKey: _key, ...bare } = await receiptFor();
  expect(await notPassed(bare)).toEqual({});
  expect(await notPassed(bare, {})).toMatchObject({ signature: "failed" });
});

test("each change fails at its own step", async () => {
  const receipt = await receiptFor();
  expect(await notPassed(receipt, { keys }, FILE.with(30, 57))).toEqual({ hash: "failed", cid: "failed" });
  expect(await notPassed(await receiptFor({ cid: await computeCid(utf8("other")) }))).toEqual({ cid: "failed" });
  const renamed = receipt.statement.replace("Mills", "Mines");
  expect(await notPassed({ ...receipt, statement: renamed })).toEqual({ inclusion: "failed" });
  const moved = receipt.proof.replace("index 1", "index 0");
  expect(await notPassed({ ...receipt, proof: moved })).toEqual({ inclusion: "failed" });
  const otherLog = receipt.proof.replace("\nexample.com/log\n", "\nexample.org/log\n");
  expect(await notPassed({ ...receipt, proof: otherLog })).toMatchObject({ signature: "failed" });
});

test("no change to one character of the proof holds", async () => {
  const receipt = await receiptFor();
  for (const [at, character] of [...receipt.proof].entries()) {
    const proof = receipt.proof.slice(0, at) + (character === "A" ? "B" : "A") + receipt.proof.slice(at + 1);
    expect((await verifyReceipt(JSON.stringify({ ...receipt, proof }), FILE, { keys })).holds, proof).toBe(false);
  }
});

test("a forger's own key fails against a given key, and is never reported as checked", async () => {
  const forged = await receiptFor({}, stranger);
  expect(await notPassed(forged)).toMatchObject({ signature: "failed" });
  expect(await notPassed(forged, { publishedKeys: keys })).toEqual({ key: "unchecked" });
  expect(verdictOf(await verifyReceipt(JSON.stringify(forged), FILE)).sentence).toContain("not independently checked");
});

test("a confidential receipt checks the ciphertext's CID, and its shareable copy says that it cannot", async () => {
  const { key, ciphertext } = await encryptFile(FILE);
  const receipt = await receiptFor({ visibility: "confidential", cid: await computeCid(ciphertext) });
  expect(await notPassed({ ...receipt, fileKey: key })).toEqual({});
  expect(await notPassed({ ...receipt, fileKey: (await encryptFile(FILE)).key })).toEqual({ cid: "failed" });
  expect(await notPassed({ ...receipt, fileKey: "short" })).toEqual({ cid: "failed" });
  expect(await notPassed(shareableCopy({ ...receipt, fileKey: key }))).toEqual({ cid: "unchecked" });

  const asDocumented = createDecipheriv("aes-256-gcm", Buffer.from(key, "base64"), Buffer.alloc(12));
  asDocumented.setAuthTag(ciphertext.subarray(-16));
  expect(Buffer.concat([asDocumented.update(ciphertext.subarray(0, -16)), asDocumented.final()])).toEqual(
    Buffer.from(FILE),
  );
});

test("what is not a receipt is named as such", async () => {
  const receipt = await receiptFor();
  const withStatement = (statement) => JSON.stringify({ ...receipt, statement });
  const deep = `"confirmations":{"a":${"[".repeat(100_000)}${"]".repeat(100_000)}}`;
  for (const [text, cause] of [
    ["a,b\n1,2", "not JSON"],
    ["null", "statement is missing"],
    [JSON.stringify({ ...receipt, proof: "" }), "proof is malformed"],
    [withStatement(receipt.statement.replace('"version":1', '"version":2')), "newer"],
    [withStatement(receipt.statement.replace("{", '{"cid":"twice",')), "not canonical"],
    [withStatement(receipt.statement.replace('"confirmations":{}', deep)), "not canonical"],
  ]) {
    const { holds, steps } = await verifyReceipt(text, FILE);
    expect({ holds, steps }).toMatchObject({
      holds: false,
      steps: [{ id: "receipt", detail: expect.stringContaining(cause) }],
    });
  }
});

test("a mistyped or secret key is refused without being repeated", async () => {
  const secret = await generateSigningKey("example.com/log");
  await expect(parseVerifierKey(secret)).rejects.toThrow(/^This is a secret signing key\. Give its verifier key\.$/);
  await expect(parseVerifierKey(signer.verifier.text.replace("example", "elpmaxe"))).rejects.toThrow("not a whole");
  await expect(parseSigningKey(secret.slice(0, -1))).rejects.toThrow("not a whole");
  await expect(generateSigningKey("two words")).rejects.toThrow("name");
});
