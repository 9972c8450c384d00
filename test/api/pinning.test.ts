import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { clientFor, createPerson, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let lighthouse: LighthouseStandIn;
let investor: Person;
let supplier: Person;
beforeAll(async () => {
  lighthouse = await startLighthouse();
  server = await startServer({ settings: lighthouse.settings });
  investor = await createPerson(server, "investor");
  supplier = await createPerson(server, "supplier");
});
afterEach(() => lighthouse.reset());
afterAll(() => Promise.all([server.stop(), lighthouse.stop()]));

const ipfsOf = async (id) => (await investor.get(`/api/reports/${id}`)).body.report.ipfs;
async function until(id, expected) {
  await expect.poll(() => ipfsOf(id)).toMatchObject(expected);
  return ipfsOf(id);
}
const retry = async (id) => (await supplier.post(`/api/reports/${id}/retry`, { job: "pin" })).body.retried;

test("a slow Lighthouse delays the pin and not the seal; a public original is then at the gateway", async () => {
  const release = lighthouse.hold();
  const content = TABLE + "Note,,,\n".repeat(40_000);
  const { id, answer } = await sealReport(investor, supplier, content);
  await expect.poll(lighthouse.waiting).toBe(1);
  expect(await ipfsOf(id)).toMatchObject({ status: "pending", url: null });
  release();
  const { url, cid, pinnedCid } = await until(id, { status: "done" });
  expect([cid, pinnedCid]).toEqual([answer.upload.ipfsCid, answer.upload.ipfsCid]);
  expect(await (await fetch(url)).text()).toBe(content);

  const uploads = lighthouse.uploads.length;
  const [job] = await server.sql("update jobs set due_at = now() - interval '1 s' where kind = 'pin' returning id");
  await server.deliver({ jobId: job.id });
  expect(lighthouse.uploads).toHaveLength(uploads);
});

test("hung pins of the largest files leave room to seal another", async () => {
  const release = lighthouse.hold();
  const content = TABLE + `Note,${"x".repeat(1000)},,\n`.repeat(10_300);
  const sealed = [];
  for (const visibility of ["public", "confidential", "public"]) {
    sealed.push(await sealReport(investor, supplier, content, { visibility }));
  }
  await expect.poll(lighthouse.waiting).toBe(1);
  release();
  for (const { id } of sealed) await until(id, { status: "done" });
}, 180_000);

test("a confidential report pins only ciphertext, and a private check nothing", async () => {
  const before = lighthouse.uploads.length;
  const form = new FormData();
  form.set("file", new File([TABLE], "check.csv"));
  expect((await supplier.post("/api/upload", form)).status).toBe(200);
  const { id, answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  const { cid } = await until(id, { status: "done" });
  expect(lighthouse.uploads.slice(before)).toEqual([
    { cid, sha256: expect.not.stringContaining(answer.upload.fileHash) },
  ]);
  expect(lighthouse.stored.get(cid)).toHaveLength(TABLE.length + 16);
});

test.each([
  ["down", "refused the upload"],
  ["garbled", "holds no CID"],
])("a Lighthouse that is %s gives a failure with its cause, and a retry mends it", async (upload, cause) => {
  lighthouse.behaviour.upload = upload;
  const { id } = await sealReport(investor, supplier);
  await until(id, { status: "pending", error: expect.stringContaining(cause) });
  // Raise the attempt count, so that the test need not wait for the quick retries.
  await server.sql("update jobs set attempts = 3 where kind = 'pin' and subject = $1", [id]);
  await until(id, { status: "failed", url: null, error: expect.stringContaining(cause) });
  lighthouse.reset();
  expect(await retry(id)).toBe(true);
  await until(id, { status: "done", error: null });
});

test("another CID for the same bytes is settled by fetching, and both are kept", async () => {
  Object.assign(lighthouse.behaviour, { cid: "other-chunker", gateway: "payment-required" });
  const { id, answer } = await sealReport(investor, supplier);
  await until(id, { status: "mismatch", url: null, error: expect.stringMatching(/402.*IPFS_GATEWAY_URL/) });
  lighthouse.behaviour.gateway = "up";
  expect(await retry(id)).toBe(true);
  const { cid, pinnedCid, url } = await until(id, { status: "done" });
  expect(cid).toBe(answer.upload.ipfsCid);
  expect(pinnedCid).not.toBe(cid);
  expect(await (await fetch(url)).text()).toBe(TABLE);
  expect((await investor.get(`/api/reports/${id}/receipt`)).body.pinnedCid).toBe(pinnedCid);
});

test("another CID for other bytes is a mismatch", async () => {
  lighthouse.behaviour.cid = "other-bytes";
  const { id } = await sealReport(investor, supplier);
  await until(id, { status: "mismatch", url: null, error: expect.stringContaining("other bytes") });
  expect((await investor.get(`/api/reports/${id}/receipt`)).body.pinnedCid).toBeUndefined();
  lighthouse.reset();
  await expect.poll(() => retry(id)).toBe(true);
  await until(id, { status: "done" });
});

test("bytes that changed in storage are never published", async () => {
  lighthouse.behaviour.upload = "down";
  const { id } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await until(id, { error: expect.stringContaining("refused") });
  await (await server.bucket("SEALED")).put(`ciphertexts/${id}`, TABLE);
  const before = lighthouse.uploads.length;
  lighthouse.reset();
  await until(id, { error: expect.stringContaining("missing or changed") });
  expect(lighthouse.uploads).toHaveLength(before);
});

test("cron pins one checkpoint a day, and only when the log has grown", async () => {
  const anyone = clientFor(server);
  const pinned = async () => (await anyone.get("/api/log/pins")).body.pins;
  const scheduled = async () => (await server.sql("select from checkpoint_pins")).length;
  const passADay = () =>
    server.sql("update checkpoint_pins set day = day - 10; delete from jobs where kind = 'pin-checkpoint'");

  await server.runCron();
  await expect.poll(pinned).toHaveLength(1);
  const [{ cid }] = await pinned();
  expect(Buffer.from(lighthouse.stored.get(cid)).toString()).toBe((await anyone.get("/api/log/checkpoint")).body);

  await passADay();
  await server.runCron();
  expect(await scheduled()).toBe(1);
  await sealReport(investor, supplier);
  await server.runCron();
  await expect.poll(pinned).toHaveLength(2);
  await sealReport(investor, supplier);
  await server.runCron();
  expect(await scheduled()).toBe(2);

  const [newest, older] = await pinned();
  expect((await anyone.get(`/api/log/pins?before=${newest.day}`)).body.pins).toEqual([older]);
  expect((await anyone.get("/api/log/pins?before=0000-01-01")).status).toBe(400);
});
