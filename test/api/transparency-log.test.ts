import { afterAll, beforeAll, expect, test } from "vitest";
import { generateSigningKey, parseSigningKey, parseVerifierKey } from "../../src/core/proof/note.ts";
import { parseReceipt } from "../../src/core/proof/receipt.ts";
import { clientFor, createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { unpassedSteps } from "../support/receipts.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let anyone: ReturnType<typeof clientFor>;
let investor: Person;
let supplier: Person;
beforeAll(async () => {
  server = await startServer();
  anyone = clientFor(server);
  investor = await createPerson(server, "investor", { organisation: "Made-up Capital" });
  supplier = await createPerson(server, "supplier", { organisation: "Made-up Mills" });
});
afterAll(() => server.stop());

const publishedKey = async () => (await anyone.get("/api/log/key")).body;
const logSize = async () => Number((await anyone.get("/api/log/checkpoint")).body.split("\n")[1]);

test("an empty log has a key and a checkpoint, in plain text", async () => {
  const { headers, body } = await anyone.get("/api/log/checkpoint");
  expect(headers.get("content-type")).toContain("text/plain");
  expect(body).toContain("\n0\n47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=\n\n— ");
  expect(await publishedKey()).toBe((await parseSigningKey(server.settings.LOG_SIGNING_KEY)).verifier.text);
});

test("simultaneous seals, the very first among them, leave no gap and no fork", async () => {
  const sealed = await Promise.all(Array.from({ length: 13 }, () => sealReport(investor, supplier)));
  const receipts = sealed.map(({ answer }) => answer.receipt);
  const indexes = receipts.map((receipt) => parseReceipt(JSON.stringify(receipt)).index);
  expect(indexes.toSorted((a, b) => a - b)).toEqual([...indexes.keys()]);
  const trust = { keys: [await parseVerifierKey(await publishedKey())], server: server.url };
  for (const receipt of receipts) expect(await unpassedSteps(receipt, trust)).toEqual({});
  expect(new Set(receipts.map(({ statement }) => JSON.parse(statement).salt)).size).toBe(13);
});

test("the statement holds what was sealed, and never the link's token", async () => {
  const link = await createLink(investor);
  const form = () => fileForm(TABLE, "Bilanz ü.csv", { confirmations: '{"period":"2024"}' });
  const { body } = await supplier.post(`/api/upload/${link.token}`, form());
  const { upload, receipt } = body;
  expect(JSON.parse(receipt.statement)).toMatchObject({
    version: 1,
    reportId: upload.id,
    linkId: link.id,
    sealedAt: upload.uploadedAt,
    file: { name: "Bilanz ü.csv", sha256: upload.fileHash, size: TABLE.length },
    cid: upload.ipfsCid,
    investor: { id: investor.id, name: "Made-up Capital" },
    supplier: { id: supplier.id, name: "Made-up Mills" },
    confirmations: { period: "2024" },
    supersedes: null,
  });
  expect(JSON.stringify(receipt)).not.toContain(link.token);

  await sealReport(investor, supplier);
  expect((await supplier.post(`/api/upload/${link.token}`, form())).body).toEqual(body);
  for (const party of [investor, supplier]) {
    expect((await party.get(`/api/reports/${upload.id}/receipt`)).body).toEqual(receipt);
  }
});

test("only the two parties get a receipt, and a private check has none", async () => {
  const { id } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  const path = `/api/reports/${id}/receipt`;
  expect((await anyone.get(path)).status).toBe(401);
  for (const role of ["investor", "supplier", "admin"]) {
    expect((await (await createPerson(server, role)).get(path)).status).toBe(404);
  }
  const { fileKey, ...withoutKey } = (await investor.get(path)).body;
  expect(Buffer.from(fileKey, "base64")).toHaveLength(32);
  expect((await investor.get(`${path}?copy=shareable`)).body).toEqual(withoutKey);

  const before = await logSize();
  const check = (await supplier.post("/api/upload", fileForm())).body;
  expect((await supplier.get(`/api/reports/${check.upload.id}/receipt`)).body.code).toBe("no-receipt");
  expect(await logSize()).toBe(before);
});

test("consistency is refused for sizes that make no sense", async () => {
  for (const query of [
    "",
    "from=1",
    "from=2&to=1",
    "from=-1&to=2",
    "from=1.5&to=2",
    "from=1&to=9999",
    "from=1&to=1e99",
  ]) {
    expect((await anyone.get(`/api/log/consistency?${query}`)).status, query).toBe(400);
  }
  for (const query of ["from=0&to=3", "from=3&to=3"]) {
    expect((await anyone.get(`/api/log/consistency?${query}`)).body.proof).toEqual([]);
  }
});

test("Postgres refuses to change the log", async () => {
  for (const change of ["update log_entries set statement = ''", "delete from log_hashes", "truncate log_head"]) {
    await expect(server.sql(change)).rejects.toThrow("refused");
  }
});

test("a wrong key signs nothing and says so; a rotation keeps old receipts good", async () => {
  const old = await sealReport(investor, supplier);
  const [oldSecret, oldKey, size] = [server.settings.LOG_SIGNING_KEY, await publishedKey(), await logSize()];
  const link = await createLink(investor);
  const seal = () => supplier.post(`/api/upload/${link.token}`, fileForm());
  const download = async () => (await investor.get(`/api/reports/${old.id}/receipt`)).body;
  const newSecret = await generateSigningKey("example.com/second");
  const refusal = {
    status: 503,
    body: { code: "wrong-signing-key", error: expect.stringContaining("LOG_SIGNING_KEY") },
  };

  for (const wrong of [newSecret, "PRIVATE+KEY+cut-short"]) {
    await server.redeploy({ LOG_SIGNING_KEY: wrong });
    expect(await seal()).toMatchObject(refusal);
    expect(await anyone.get("/api/log/key")).toMatchObject(refusal);
    expect(await download()).toEqual(old.answer.receipt);
  }
  expect((await investor.get(`/api/links/${link.token}`)).body.link.status).toBe("pending");
  expect(server.logs.join("\n")).toContain("log.refused");
  expect(server.logs.join("\n")).not.toContain(newSecret.slice(-40));

  await server.redeploy({ LOG_SIGNING_KEY: newSecret, LOG_RETIRED_KEYS: oldKey });
  const newKey = await publishedKey();
  const [underOld, underNew] = await Promise.all(
    [oldKey, newKey].map(async (key) => ({ keys: [await parseVerifierKey(key)], server: server.url })),
  );
  expect((await anyone.get("/api/log/keys")).body).toMatchObject({ key: newKey, retired: [oldKey] });
  expect(await unpassedSteps(await download(), underNew)).toEqual({});
  expect(await unpassedSteps((await seal()).body.receipt, underNew)).toEqual({});
  expect(await logSize()).toBe(size + 1);
  expect(await unpassedSteps(old.answer.receipt, underOld)).toEqual({});
  expect(await unpassedSteps(old.answer.receipt, { server: server.url })).toEqual({});

  // Remove the old key completely, as an operator would after it had leaked.
  await server.redeploy({ LOG_RETIRED_KEYS: "" });
  expect(await unpassedSteps(await download(), underNew)).toEqual({});
  expect(Object.keys(await unpassedSteps(old.answer.receipt, { server: server.url }))).toEqual(["key"]);
  await server.redeploy({ LOG_SIGNING_KEY: oldSecret });
  expect(await anyone.get("/api/log/checkpoint")).toMatchObject(refusal);
}, 240_000);
