import { afterAll, beforeAll, expect, test } from "vitest";
import { writeXlsx } from "../../src/core/spreadsheet/xlsx.ts";
import { createLink, createPerson, fileForm, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  // Turn mail off, so that a long list does not leave mail jobs running after its test.
  server = await startServer({ settings: { MAIL_AUDIENCE: "admins" } });
});
afterAll(() => server.stop());

const countOf = async (investor) => (await investor.get("/api/links")).body.counts.pending;

test("each row gets its verdict, and nothing is made while one has an error", async () => {
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  await sealReport(investor, supplier, TABLE, { supplierEmail: supplier.email, period: 2025 });
  await createLink(investor, { supplierEmail: "open@example.com", period: 2025 });
  await createLink(await createPerson(server, "investor"), { supplierEmail: "a@example.com", period: 2025 });
  const text = `Supplier,Email,Year,Due
Acme,A@example.com,,
Acme again,a@example.com,2025,
Acme last year,a@example.com,2024,31/03/2099
Open,open@example.com
Done,${supplier.email}
Typo,typo@example
Late,late@example.com,,2020-01-01
Unsure,unsure@example.com,,03/04/2099
No address`;
  const list = { text, period: 2025, dueAt: "2099-01-31", visibility: "confidential" };
  const { rows } = (await investor.post("/api/links/bulk/preview", list)).body;
  expect(rows.map(({ row, status, message }) => `${row} ${status} ${message ?? ""}`)).toEqual([
    "2 ready ",
    "3 duplicate The same supplier and year as row 2.",
    "4 ready ",
    "5 duplicate Already asked, and the link is still open.",
    "6 duplicate Has already submitted for this year.",
    "7 invalid This is not an email address.",
    "8 invalid The due date has already passed.",
    "9 invalid 03/04/2099 could be either of two days. Write it like 2027-03-31.",
    "10 ready No address, so it is not mailed. Whoever gets the link can use it.",
  ]);
  const refused = await investor.post("/api/links/bulk", list);
  expect([refused.status, await countOf(investor)]).toEqual([422, 1]);
  expect(refused.body.error).toContain("errors in 3 rows. Row 7: This is not an email address.");

  const { links, skipped } = (await investor.post("/api/links/bulk", { ...list, skipInvalid: true })).body;
  expect(skipped).toHaveLength(6);
  expect(links).toMatchObject([
    { supplierEmail: "a@example.com", period: "2025", dueAt: "2099-01-31T23:59:59.999Z", visibility: "confidential" },
    { supplierName: "Acme last year", period: "2024", dueAt: "2099-03-31T23:59:59.999Z" },
    { supplierName: "No address", mail: null },
  ]);
  expect((await investor.post("/api/links/bulk", { ...list, skipInvalid: true })).body.links).toEqual([]);
});

test("a workbook comes back as text that reads the same", async () => {
  const investor = await createPerson(server, "investor");
  const columns = ["Company", "E-mail"].map((header) => ({ header, width: 20 }));
  const rows = [['"Best", Ltd', "a@example.com"], [], ["Two\nlines", "oops"]];
  const bytes = new Uint8Array(await writeXlsx([{ name: "Suppliers", columns, rows }]).arrayBuffer());
  const { body } = await investor.post("/api/links/bulk/preview", fileForm(bytes, "list.xlsx", { period: "2025" }));
  expect(body.rows).toMatchObject([
    { row: 2, status: "ready", supplierName: '"Best", Ltd', period: "2025" },
    { row: 4, status: "invalid", supplierName: "Two lines" },
  ]);
  expect((await investor.post("/api/links/bulk/preview", { text: body.text, period: 2025 })).body.rows).toEqual(
    body.rows,
  );
});

test("a list of 1,000 sent twice at once makes each link once, and they page in the list's order", async () => {
  const investor = await createPerson(server, "investor");
  const text = Array.from({ length: 1000 }, (_, n) => `Supplier ${n} <s${n}@example.com>`).join("\n");
  const answers = await Promise.all([1, 2].map(() => investor.post("/api/links/bulk", { text })));
  expect(answers.map(({ body }) => body.links.length).sort()).toEqual([0, 1000]);
  const seen = [];
  for (let cursor = ""; cursor !== null; ) {
    const { body } = await investor.get(`/api/links?limit=200&cursor=${cursor}`);
    for (const link of body.links) seen.push(`${link.supplierName} <${link.supplierEmail}>`);
    cursor = body.nextCursor;
  }
  expect([seen.join("\n"), await countOf(investor)]).toEqual([text, 1000]);
  expect((await investor.post("/api/links/bulk", { text: `${text}\nmore@example.com` })).body.code).toBe(
    "list-too-long",
  );
});

test("what is no list is refused with its cause", async () => {
  const investor = await createPerson(server, "investor");
  const codeFor = async (body) => (await investor.post("/api/links/bulk/preview", body)).body.code;
  expect(await codeFor({})).toBe("list-empty");
  expect(await codeFor({ text: "Supplier,Email" })).toBe("list-empty");
  expect(await codeFor(fileForm("%PDF-1.7"))).toBe("pdf");
  expect(await codeFor({ text: "a@example.com", dueAt: "soon" })).toBe("invalid-input");
});
