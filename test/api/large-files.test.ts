import { createHash } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pageOfTable } from "../../src/core/reading/table.ts";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { createPerson, fileForm, type Person, TABLE } from "../support/client.ts";
import { keysIn, openRequest, staff } from "../support/drafts.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { startSlowUpload } from "../support/slow-upload.ts";
import { addColleague, createKey, join } from "../support/teams.ts";

const [KIB, MIB] = [1024, 1024 * 1024];
let server: TestServer;
let investor: Person;

beforeAll(async () => {
  server = await startServer();
  investor = await createPerson(server, "investor");
});
afterAll(() => server.stop());

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const newSupplier = () => createPerson(server, "supplier");
let tables = 0;
/** A table of exactly this size, unlike any other. */
const tableOf = (size: number) => `${TABLE}New hires,headcount,1,${tables++}\n`.padEnd(size, `${" ".repeat(999)}\n`);
const arriving = () => server.sql("select from temporary_files where kind = 'arriving'");

describe("a large upload", () => {
  test("on a slow line holds no memory, so others are read meanwhile, and one that breaks off leaves nothing", async () => {
    const supplier = await newSupplier();
    const link = await openRequest(investor);
    const content = tableOf(10 * MIB);
    const start = () => startSlowUpload(server.url + link.upload, supplier, fileForm(content));
    const [whole, broken] = await Promise.all([start(), start()]);
    await expect.poll(arriving).toHaveLength(2);
    expect((await supplier.post("/api/previews", fileForm(tableOf(2 * MIB)))).status).toBe(200);

    broken.hangUp();
    expect((await whole.finish()).body.upload.fileHash).toBe(sha256(content));
    await expect.poll(arriving).toEqual([]);
    expect(await keysIn(server, "STAGING", "arriving/")).toEqual([]);
  });

  async function sendRaw(body: BodyInit, type: string) {
    const headers = { cookie: investor.cookie, "content-type": type };
    return (await fetch(`${server.url}/api/previews`, { method: "POST", headers, body, duplex: "half" })).json();
  }

  function formOfSize(size: number, fileName = "t.csv") {
    const head = `--b\r\nContent-Disposition: form-data; name="file"; filename="${fileName}"\r\n\r\n`;
    const content = tableOf(size - head.length - "\r\n--b--\r\n".length);
    return { hash: sha256(content), bytes: Buffer.from(`${head}${content}\r\n--b--\r\n`, "latin1") };
  }

  test.each([256 * KIB - 1, 256 * KIB, 512 * KIB, 700_001])(
    "of %i bytes arrives whole, with or without its length",
    async (size) => {
      const { hash, bytes } = formOfSize(size);
      for (const body of [bytes, new Blob([bytes]).stream()]) {
        expect((await sendRaw(body, "multipart/form-data; boundary=b")).previewId).toBe(hash);
      }
    },
  );

  test("may have a preamble, or a name that is not UTF-8, but no missing end", async () => {
    const type = "multipart/form-data; boundary=b";
    const [plain, latin] = [formOfSize(300 * KIB), formOfSize(300 * KIB, "März.csv")];
    expect((await sendRaw(Buffer.concat([Buffer.from("\r\n"), plain.bytes]), type)).previewId).toBe(plain.hash);
    expect((await sendRaw(latin.bytes, type)).previewId).toBe(latin.hash);
    expect((await sendRaw(plain.bytes.subarray(0, -20), type)).code).toBe("upload-broken");
  });

  test("is refused with a sentence while the team has too many under way", async () => {
    const supplier = await newSupplier();
    await server.sql(
      "insert into temporary_files (key, kind, team_id, size, expires_at) values ($1, 'arriving', $1, 256 * 1024 * 1024, now())",
      [supplier.id],
    );
    const refused = await supplier.post("/api/previews", fileForm(tableOf(4 * MIB)));
    expect(refused).toMatchObject({ status: 429, body: { error: expect.stringContaining("too many large files") } });
    await server.runCron();
    expect((await supplier.post("/api/previews", fileForm(tableOf(MIB)))).status).toBe(200);
  });
});

describe("a large file is read once", () => {
  const columns = ["Metric", "Unit", "2024"].map((header) => ({ header, width: 9 }));
  const notes = Array.from({ length: 3000 }, (_, n) => (n % 700 < 40 ? [] : [`Näme ${n}`, null, sha256(String(n))]));
  const workbook = writeXlsx([
    {
      name: "Figures",
      columns,
      rows: [
        ["Scope 1 emissions", "tCO2e", 1100],
        ["Souls aboard", null, 61],
      ],
    },
    { name: "Notes", columns, rows: notes },
  ]).bytes();

  /** Spoils the stored file, so that any request that reads it again must fail. */
  const spoil = async (person: Person, previewId: string) =>
    (await server.bucket("STAGING")).put(`${person.id}/${previewId}`, "x".repeat(20 * KIB));

  test("later pages come from the kept rows, and are those of the file", async () => {
    const [supplier, bytes] = await Promise.all([newSupplier(), workbook]);
    const { previewId } = (await supplier.post("/api/previews", fileForm(bytes))).body;
    const queries = [
      { sheet: "Notes", offset: 690, limit: 100 },
      { sheet: "Unknown", offset: 0, limit: 100 },
      { sheet: "Notes", offset: 5, limit: 10 },
      ...[0, 500, 1000, 1500, 2000, 2999, 3001, 9000].map((offset) => ({ sheet: "Notes", offset, limit: 500 })),
    ];
    for (const query of queries) {
      const { body } = await supplier.get(`/api/previews/${previewId}/table?${new URLSearchParams(query)}`);
      expect(body.table, JSON.stringify(query)).toEqual(pageOfTable(bytes, query));
      await spoil(supplier, previewId);
    }
  });

  test("one more answer needs no second reading, but a new decimal mark and sealing do", async () => {
    const [supplier, bytes, link] = await Promise.all([newSupplier(), workbook, openRequest(investor)]);
    const { previewId } = (await supplier.post(link.preview, fileForm(bytes))).body;
    await spoil(supplier, previewId);
    const picks = [{ metric: "employees.total", period: "2024", cell: "Figures!C3" }];
    const { facts } = (await supplier.post(link.preview, { previewId, confirmations: { picks } })).body;
    expect(facts.map(({ value }) => value)).toEqual([1100, 61]);
    expect((await supplier.post(link.preview, { previewId, confirmations: { decimal: "," } })).status).toBe(404);
    expect((await supplier.post(link.upload, { previewId, confirmations: { picks } })).status).toBe(404);
  });

  test("deleting a private check deletes what was read from it", async () => {
    const [supplier, bytes] = await Promise.all([newSupplier(), workbook]);
    const { previewId } = (await supplier.post("/api/previews", fileForm(bytes))).body;
    const { upload } = (await supplier.post("/api/upload", { previewId })).body;
    await supplier.get(`/api/reports/${upload.id}/table`);
    const kept = () => keysIn(server, "STAGING", `readings/${supplier.id}/`);
    expect(await kept()).toHaveLength(3);
    await supplier.delete(`/api/reports/${upload.id}`);
    expect(await kept()).toEqual([]);
  });
});

describe("a team's storage allowance", () => {
  beforeAll(() => server.redeploy({ TEAM_STORAGE_MB: "1" }));
  const FULL = { status: 413, body: { code: "storage-full", error: expect.stringContaining("your team's 1 MiB") } };
  const large = () => fileForm(tableOf(600 * KIB));
  const ROUTES = {
    "private checks": async () => "/api/upload",
    previews: async () => "/api/previews",
    "previews for a link": async () => (await openRequest(investor)).preview,
    reports: async () => (await openRequest(investor)).upload,
  };

  test.each(Object.entries(ROUTES))(
    "holds against parallel %s, and refused files are not kept",
    async (_name, route) => {
      const supplier = await newSupplier();
      const stored = async () => [
        ...(await keysIn(server, "SEALED")),
        ...(await keysIn(server, "STAGING", supplier.id)),
      ];
      const [before, ...paths] = await Promise.all([stored(), route(), route(), route(), route()]);
      const answers = await Promise.all(paths.map((path) => supplier.post(path, large())));
      expect(answers.filter(({ status }) => status !== 200)).toMatchObject([FULL, FULL, FULL]);
      expect(await stored()).toHaveLength(before.length + 1);
    },
  );

  test("counts a draft after its preview has expired, and still lets that draft be submitted", async () => {
    const [supplier, link, other] = await Promise.all([newSupplier(), openRequest(investor), openRequest(investor)]);
    const { previewId } = (await supplier.post(link.draft, large())).body;
    await server.sql("update temporary_files set expires_at = now()");
    await server.runCron();
    const colleague = await addColleague(server, supplier, "member");
    expect(await colleague.post(other.draft, large())).toMatchObject(FULL);
    expect(await colleague.post(other.upload, large())).toMatchObject(FULL);
    expect((await colleague.post(link.upload, { previewId })).status).toBe(200);
    expect((await colleague.post(other.upload, { confirmations: staff(1) })).status).toBe(200);
  });

  test("cannot be passed by drafting one file for many links", async () => {
    const supplier = await newSupplier();
    const { previewId } = (await supplier.post("/api/previews", large())).body;
    const statuses = [];
    for (let n = 0; n < 4; n++)
      statuses.push((await supplier.post((await openRequest(investor)).draft, { previewId })).status);
    expect(statuses).toEqual([200, 413, 413, 413]);
  });

  test("counts a person's private checks against their own team, a key's against its team, and not once deleted", async () => {
    const [founder, guest] = await Promise.all([newSupplier(), newSupplier()]);
    await join(founder, guest, "member");
    expect((await guest.post("/api/upload", large())).status).toBe(200);
    expect(await guest.post("/api/upload", large())).toMatchObject(FULL);

    const key = await createKey(server, founder, "write");
    const { upload } = (await key.post("/api/upload", large())).body;
    expect(await founder.post("/api/upload", large())).toMatchObject(FULL);
    await key.delete(`/api/reports/${upload.id}`);
    expect((await founder.post("/api/upload", large())).status).toBe(200);
  });
});
