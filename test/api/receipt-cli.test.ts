import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseEnv } from "node:util";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { parseSigningKey } from "../../src/core/proof/note.ts";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { createPerson, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const folder = mkdtempSync(join(tmpdir(), "aletheia-receipts-"));
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), "utf8");
const aletheia = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, [resolve("cli/main.ts"), ...args], { cwd: folder }, (error, stdout, stderr) =>
      done({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
const says = (status, stream, words) => ({ status, [stream]: expect.stringContaining(words) });

let server: TestServer;
let lighthouse: LighthouseStandIn;
let receipt: { statement: string; fileKey: string };
let key: string;
let pinned: Uint8Array;
beforeAll(async () => {
  lighthouse = await startLighthouse();
  server = await startServer({ settings: lighthouse.settings });
  const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
  const { answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await sealReport(investor, supplier);
  await vi.waitUntil(() => lighthouse.stored.size === 2, 20_000);
  ({ receipt } = answer);
  pinned = lighthouse.stored.get(answer.upload.ipfsCid);
  key = (await investor.get("/api/log/key")).body;
  write("receipt.json", JSON.stringify(receipt));
  write("mine.csv", TABLE);
});
afterAll(async () => {
  await Promise.all([server.stop(), lighthouse.stop()]);
  rmSync(folder, { recursive: true });
});

test("verify shows each step, and exits 1 naming the one that failed", async () => {
  const good = await aletheia("verify", "receipt.json", "mine.csv", "--key", key, "--server", `${server.url}/`);
  expect(good).toMatchObject(says(0, "stdout", "The receipt holds for this file."));
  expect(good.stdout.match(/^ok /gm)).toHaveLength(6);
  expect(await aletheia("verify", "receipt.json", "mine.csv")).toMatchObject(
    says(0, "stdout", "not independently checked"),
  );
  write("edited.csv", TABLE.replace("1100", "1000"));
  expect(await aletheia("verify", "receipt.json", "edited.csv")).toMatchObject(says(1, "stdout", "Failed: File hash"));
  expect(await aletheia("verify", "mine.csv", "receipt.json")).toMatchObject(says(1, "stdout", "not a receipt"));
  expect(await aletheia("verify", "receipt.json", "gone.csv")).toMatchObject(says(1, "stderr", "no such file"));
  const noLog = await aletheia("verify", "receipt.json", "mine.csv", "--server", lighthouse.url);
  expect(noLog).toMatchObject(says(1, "stdout", "could not be checked"));
});

test("keygen makes a setting, whose verifier key fails another log's receipt", async () => {
  const { stdout } = await aletheia("keygen", "example.com/log");
  const { verifier } = await parseSigningKey(parseEnv(stdout).LOG_SIGNING_KEY);
  expect(stdout).toContain(verifier.text);
  const checked = await aletheia("verify", "receipt.json", "mine.csv", "--key", verifier.text);
  expect(checked).toMatchObject(says(1, "stdout", "Failed: Signature"));
  expect(await aletheia("keygen")).toMatchObject(says(1, "stderr", "Name the log"));
});

test("the shareable copy verifies, and opens nothing", async () => {
  const { stdout } = await aletheia("share", "receipt.json");
  expect(stdout).not.toContain(receipt.fileKey);
  write("shared.json", stdout);
  expect((await aletheia("verify", "shared.json", "mine.csv", "--key", key)).status).toBe(0);
  expect(await aletheia("recover", "shared.json", "--gateway", lighthouse.url)).toMatchObject(
    says(1, "stderr", "shareable"),
  );
});

test("with the server gone, the receipt and IPFS give the original back", async () => {
  await server.stop();
  expect((await aletheia("recover", "receipt.json", "--gateway", lighthouse.url)).status).toBe(0);
  expect(read("table.csv")).toBe(TABLE);
  write("pinned.bin", pinned);
  expect(await aletheia("recover", "receipt.json", "--from", "pinned.bin")).toMatchObject(
    says(1, "stderr", "exists already"),
  );
  write("bad.bin", pinned.with(0, pinned[0] ^ 1));
  expect(await aletheia("recover", "receipt.json", "--from", "bad.bin")).toMatchObject(
    says(1, "stderr", "does not open"),
  );

  write(
    "climbing.json",
    JSON.stringify({ ...receipt, statement: receipt.statement.replace("table.csv", "../up.csv") }),
  );
  expect((await aletheia("recover", "climbing.json", "--from", "pinned.bin")).status).toBe(0);
  expect(read("_up.csv")).toBe(TABLE);
});
