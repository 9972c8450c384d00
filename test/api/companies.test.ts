import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createLink, createPerson, fileForm, type Person, sealReport } from "../support/client.ts";
import { correctReport, portfolioOf, scope1Table, totalOf } from "../support/portfolio.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let supplier: Person;
let other: Person;

const newInvestor = () => createPerson(server, "investor");
const tonnes = (value: number, year = "2025") => scope1Table(year, String(value));
const add = async (investor: Person, company: object) => (await investor.post("/api/companies", company)).body.company;
const list = async (investor: Person, query = "") => (await investor.get(`/api/companies${query}`)).body;
const names = async (investor: Person, query = "") => (await list(investor, query)).companies.map(({ name }) => name);
const detail = async (investor: Person, id: string) => (await investor.get(`/api/companies/${id}`)).body;
const companyFor = async (investor: Person, request: object) => (await createLink(investor, request)).companyId;
const companyOf = async (investor: Person, { token }) =>
  (await investor.get(`/api/links/${token}`)).body.link.companyId;

beforeAll(async () => {
  server = await startServer();
  supplier = await createPerson(server, "supplier", { organisation: "Ledger & Co" });
  other = await createPerson(server, "supplier", { organisation: "Birch" });
});
afterAll(() => server.stop());

describe("names", () => {
  const keysOf = async (texts: string[]) =>
    (await server.sql("select distinct company_key(name) as key from unnest($1::text[]) name", [texts])).map(
      ({ key }) => key,
    );

  test.each([
    [
      "Acme",
      "ACME Ltd.",
      "Acme, Inc.",
      "acme limited",
      "Acme Co., Ltd",
      "Acme Pty Ltd",
      "Acme L.L.C.",
      " Acme\u200b  PLC",
    ],
    [
      "Müller & Söhne",
      "MULLER UND SOHNE GmbH & Co. KG",
      "Müller + Söhne A.G.",
      "Müller & Söhne UG (haftungsbeschränkt)",
    ],
    ["Weiß", "WEISS SE", "Weiß e.K."],
    ["Société Lémont", "Societe Lemont S.A.R.L.", "SAS Société Lémont", "Société Lémont S. A."],
    ["Cerámica Sur", "Ceramica Sur, S.L.U.", "Cerámica Sur S.A. de C.V.", "Cerâmica Sur Ltda.", "Ceramica Sur S.p.A."],
    ["Nørdvik", "Nordvik B.V.", "Nørdvik A/S", "AB Nordvik", "Nordvik AB (publ)", "Nord-Vik Oy"],
    ["Łódź Stal", "Lodz Stal Sp. z o.o.", "ŁÓDŹ STAL Spółka Akcyjna"],
    ["Işık Çelik", "IŞIK ÇELİK A.Ş.", "Isik Celik Ltd. Şti."],
    ["Sinar Jaya", "PT Sinar Jaya Tbk", "PT. Sinar Jaya (Persero)"],
    ["Đông Á", "Công ty TNHH Đông Á", "Công ty Cổ phần Dong A", "Dong A JSC"],
    ["山田製作所", "株式会社山田製作所", "山田製作所 株式会社", "㈱山田製作所", "山田製作所（株）"],
    ["한빛전자", "주식회사 한빛전자", "(주)한빛전자", "한빛전자㈜"],
    ["华东钢铁", "华东钢铁有限公司", "华东钢铁股份有限公司"],
  ])("%s is one company in each of its spellings", async (...spellings) => {
    expect(await keysOf(spellings)).toHaveLength(1);
  });

  test("that differ in more than case, accents and legal form stay apart", async () => {
    const different = [
      "Acme",
      "Acme Group",
      "Acme Holding",
      "Acme 2",
      "Acmeco",
      "Costa",
      "Costa Sa Nord",
      "AG",
      "SA",
      "Co Ltd",
      "???",
      "!!!",
      "ハス",
      "バス",
      "한빛",
      "한비",
    ];
    expect(await keysOf(different)).toHaveLength(different.length);
  });
});

describe("a link belongs to", () => {
  test("the company that is given, else that of its name, else that of its address", async () => {
    const investor = await newInvestor();
    const acme = await add(investor, { name: "Acme Ltd" });
    expect(await companyFor(investor, { companyId: acme.id, supplierName: "Birch" })).toBe(acme.id);
    expect(await companyFor(investor, { supplierName: "acme", supplierEmail: "ann@acme.example" })).toBe(acme.id);
    expect(await companyFor(investor, { supplierEmail: "Ann@Acme.example" })).toBe(acme.id);
    const birch = await companyFor(investor, { supplierName: "Birch", supplierEmail: "ann@acme.example" });
    const unsure = await companyFor(investor, { supplierEmail: "ann@acme.example" });
    expect(new Set([acme.id, birch, unsure]).size).toBe(3);
    expect(await companyFor(investor, { supplierEmail: "ann@acme.example" })).toBe(unsure);

    const stranger = await newInvestor();
    expect(await companyFor(stranger, { supplierName: "Acme Ltd" })).not.toBe(acme.id);
    expect((await stranger.post("/api/links", { companyId: acme.id })).status).toBe(404);
  });

  test("the company of the account that seals it, and never to one whose name that account has taken", async () => {
    const investor = await newInvestor();
    const birch = await add(investor, { name: "Birch" });
    const [first, second] = [
      await sealReport(investor, other, tonnes(1)),
      await sealReport(investor, other, tonnes(2)),
    ];
    expect(first.link.companyId).toBeNull();
    const own = await companyOf(investor, first.link);
    expect(own).not.toBe(birch.id);
    expect(await companyOf(investor, second.link)).toBe(own);
    expect(await companyFor(investor, { supplierName: "Birch" })).toBe(birch.id);

    const named = await sealReport(investor, supplier, tonnes(3), { supplierName: "Kiln" });
    const open = await sealReport(investor, supplier, tonnes(4));
    expect(await companyOf(investor, open.link)).toBe(named.link.companyId);
    expect((await totalOf(investor, 2025)).value).toBe(6);
  });

  test("one company, however many requests are made at once", async () => {
    const investor = await newInvestor();
    const spellings = ["Acme", "ACME", "Acmé", "acme"];
    await Promise.all([
      ...spellings.map((supplierName) => createLink(investor, { supplierName })),
      ...spellings.map((name) => add(investor, { name })),
      ...spellings.map(() => sealReport(investor, other, tonnes(1))),
    ]);
    expect((await list(investor)).companies).toMatchObject([{ openRequests: 4 }, { reports: 4 }]);
  });

  test("the company of its corrected address, and the wrong address is forgotten", async () => {
    const investor = await newInvestor();
    const acme = await createLink(investor, { supplierName: "Acme", supplierEmail: "typo@acme.example" });
    const nameless = await createLink(investor, { supplierEmail: "slip@acme.example" });
    await server.sql("update links set supplier_email = 'ann@acme.example' where id = $1", [acme.id]);
    await server.sql("update links set supplier_email = 'ann@acme.example' where id = $1", [nameless.id]);
    expect((await list(investor)).companies).toMatchObject([{ contacts: ["ann@acme.example"], openRequests: 2 }]);
  });
});

describe("the directory", () => {
  test("keeps details, and is searched, filtered and paged by name", async () => {
    const investor = await newInvestor();
    const details = { country: "Deutschland", sector: "25.11", reference: "V-7", tags: ["Fund I", "fund i"] };
    expect(await add(investor, { name: " Plant\n10 ", ...details, contacts: ["Ann@Acme.example"] })).toMatchObject({
      name: "Plant 10",
      country: "DE",
      sector: "C25.11",
      tags: ["Fund I"],
      contacts: ["ann@acme.example"],
    });
    for (const name of ["Plant 2", "Émail 100%", "zinc"]) await add(investor, { name });
    const first = await list(investor, "?limit=3");
    expect(first).toMatchObject({
      total: 4,
      companies: [{ name: "Émail 100%" }, { name: "Plant 2" }, { name: "Plant 10" }],
    });
    expect(await list(investor, `?limit=3&cursor=${first.nextCursor}`)).toMatchObject({
      companies: [{ name: "zinc" }],
      nextCursor: null,
    });
    for (const query of ["sector=C", "sector=25", "country=de", "tag=FUND I", "q=v-7", "q=ann@ plant"]) {
      expect(await names(investor, `?${query}`), query).toEqual(["Plant 10"]);
    }
    expect(await names(investor, "?q=%25")).toEqual(["Émail 100%"]);
    expect(await names(investor, "?country=(none)")).toHaveLength(3);
    expect((await investor.get("/api/companies/facets")).body).toMatchObject({
      sectors: ["C"],
      countries: ["DE"],
      tags: ["Fund I"],
    });
  });

  test("makes no twin of a name, but another legal form is another company if the team adds it", async () => {
    const investor = await newInvestor();
    const german = await add(investor, { name: "Acme GmbH", country: "DE" });
    expect(
      (await investor.post("/api/companies", { name: "ACME G.m.b.H.", country: "AT", sector: "C" })).body,
    ).toMatchObject({
      created: false,
      company: { id: german.id, country: "DE", sector: "C" },
    });
    const british = await add(investor, { name: "Acme Ltd" });
    expect(british.id).not.toBe(german.id);
    expect(await companyFor(investor, { supplierName: "acme ltd." })).toBe(british.id);
    expect(await companyFor(investor, { supplierName: "Acme" })).toBe(german.id);
  });

  test("names what is wrong with the input", async () => {
    const investor = await newInvestor();
    await add(investor, { name: "Acme", reference: "A1" });
    const { id } = await add(investor, { name: "Birch" });
    for (const [path, body, status, error] of [
      ["", {}, 400, "name: "],
      ["", { name: "X", country: "Atlantis" }, 400, "country: Give a country"],
      ["", { name: "X", sector: "04" }, 400, "sector: Give a NACE"],
      ["", { name: "X", contacts: ["nobody"] }, 400, "not an email address"],
      ["", { name: "X", reference: "a1" }, 409, "Acme already has the reference"],
      [`/${id}`, { name: "ACME" }, 409, "Merge the two"],
      [`/${id}/merge`, { into: id }, 400, "into itself"],
      [`/${id}/merge`, { into: "nonsense" }, 404, "no such company"],
      [`/${id}/links`, { linkId: "nonsense" }, 404, "no such link"],
    ]) {
      const answer = await investor.post(`/api/companies${path}`, body);
      expect(answer).toMatchObject({ status, body: { error: expect.stringContaining(error) } });
    }
    expect(await names(investor)).toEqual(["Acme", "Birch"]);
  });

  test("still finds a renamed company by its old name, and programs then see the new one", async () => {
    const investor = await newInvestor();
    const { link } = await sealReport(investor, supplier, tonnes(5), { supplierName: "Acme" });
    const reported = async () => (await portfolioOf(investor)).suppliers[0];
    expect(await reported()).toMatchObject({ supplierName: "Ledger & Co", requestedAs: "Acme", companyName: "Acme" });
    await investor.post(`/api/companies/${link.companyId}`, { name: "Apex" });
    expect(await reported()).toMatchObject({ supplierName: "Apex", requestedAs: "Acme", companyId: link.companyId });
    for (const supplierName of ["Acme Ltd", "APEX"])
      expect(await companyFor(investor, { supplierName })).toBe(link.companyId);
  });

  test("hides an archived company until it is asked again, and its figures still count", async () => {
    const investor = await newInvestor();
    const { link } = await sealReport(investor, supplier, tonnes(5), { supplierName: "Acme" });
    await investor.post(`/api/companies/${link.companyId}`, { archived: true });
    await investor.post(`/api/companies/${link.companyId}`, { country: "FR" });
    expect([await names(investor), await names(investor, "?archived=true")]).toEqual([[], ["Acme"]]);
    expect((await totalOf(investor, 2025)).value).toBe(5);
    await createLink(investor, { supplierName: "Acme" });
    expect(await names(investor)).toEqual(["Acme"]);
  });
});

describe("merging and moving", () => {
  test("a merge counts two companies as one, keeps their details, and leaves the old id and name working", async () => {
    const investor = await newInvestor();
    const old = await add(investor, { name: "Acme Tools", country: "DE", sector: "C", reference: "7", tags: ["a"] });
    const kept = await add(investor, { name: "Apex", country: "AT", tags: ["b"] });
    await sealReport(investor, supplier, tonnes(5000, "2024"), { companyId: old.id, supplierEmail: supplier.email });
    await sealReport(investor, other, scope1Table("2024,2025", "5000,4800"), { companyId: kept.id });
    expect((await totalOf(investor, 2024)).value).toBe(10_000);

    const merge = (id: string, into: string) => investor.post(`/api/companies/${id}/merge`, { into });
    expect((await merge(old.id, kept.id)).body.company).toMatchObject({
      ...{ id: kept.id, name: "Apex", country: "AT", sector: "C", reference: "7" },
      ...{ tags: ["b", "a"], contacts: [supplier.email] },
    });
    expect(await totalOf(investor, 2024)).toMatchObject({ value: 5000, suppliers: 1 });
    expect((await merge(old.id, kept.id)).status).toBe(200);

    const last = await add(investor, { name: "Zenith" });
    expect((await merge(old.id, last.id)).body.code).toBe("already-merged");
    await merge(kept.id, last.id);
    expect(await names(investor)).toEqual(["Zenith"]);
    expect((await detail(investor, old.id)).company.id).toBe(last.id);
    for (const request of [
      { companyId: old.id },
      { supplierName: "Acme Tools AG" },
      { supplierEmail: supplier.email },
    ]) {
      expect(await companyFor(investor, request)).toBe(last.id);
    }
  });

  test("two merges in opposite directions leave one company", async () => {
    const investor = await newInvestor();
    const [a, b] = [await add(investor, { name: "A" }), await add(investor, { name: "B" })];
    await sealReport(investor, supplier, tonnes(5), { companyId: a.id });
    await Promise.all([
      investor.post(`/api/companies/${a.id}/merge`, { into: b.id }),
      investor.post(`/api/companies/${b.id}/merge`, { into: a.id }),
    ]);
    expect((await list(investor)).companies).toMatchObject([{ reports: 1, latestPeriod: "2025" }]);
  });

  test("a move takes a report's whole chain of corrections, and recounts both companies", async () => {
    const investor = await newInvestor();
    const first = await sealReport(investor, supplier, tonnes(70_000));
    const wrong = await sealReport(investor, supplier, tonnes(3));
    const corrected = await correctReport(investor, supplier, wrong.id, tonnes(30));
    const open = (await investor.post(`/api/reports/${corrected.id}/correction`, { note: "Again" })).body.link;
    expect((await totalOf(investor, 2025)).value).toBe(30);

    const studio = await add(investor, { name: "Studio" });
    await investor.post(`/api/reports/${wrong.id}/move`, { companyId: studio.id });
    expect((await totalOf(investor, 2025)).value).toBe(70_030);
    for (const link of [wrong.link, corrected.link, open]) expect(await companyOf(investor, link)).toBe(studio.id);
    expect(await companyOf(investor, first.link)).not.toBe(studio.id);

    const foreign = await add(await newInvestor(), { name: "Elsewhere" });
    expect((await investor.post(`/api/reports/${first.id}/move`, { companyId: foreign.id })).status).toBe(404);
  });

  test("an open link can be moved, and a filer follows its only report", async () => {
    const investor = await newInvestor();
    const [acme, birch] = [await add(investor, { name: "Acme" }), await add(investor, { name: "Birch Ltd" })];
    const open = await createLink(investor);
    await investor.post(`/api/companies/${acme.id}/links`, { linkId: open.id });
    await supplier.post(`/api/upload/${open.token}`, fileForm(tonnes(1)));
    const { id } = await sealReport(investor, other, tonnes(20));
    await investor.post(`/api/reports/${id}/move`, { companyId: birch.id });
    await sealReport(investor, other, tonnes(30));
    expect((await totalOf(investor, 2025)).largest).toMatchObject([
      { companyId: birch.id, value: 30 },
      { companyId: acme.id, value: 1 },
    ]);
  });
});

test("the team is asked about companies that share a filer or a mail domain, until it decides", async () => {
  const investor = await newInvestor();
  const file = async (supplierName: string, filer: Person | string) => {
    const person = typeof filer === "string" ? await createPerson(server, "supplier", { email: filer }) : filer;
    return (await sealReport(investor, person, tonnes(1), { supplierName })).link.companyId;
  };
  const asked = async () =>
    (await investor.get("/api/companies/duplicates")).body.groups.map(
      ({ kind, shared, companies }) => `${kind} ${shared}: ${companies.map(({ name }) => name).join(", ")}`,
    );
  const clients = [await file("Kiln", supplier), await file("Studio", supplier)];
  const twins = [await file("Acme", "ann@acme.example"), await file("Acme Tools", "bob@acme.example")];
  await file("Fir", "fir@gmail.com");
  await file("Gum", "gum@gmail.com");
  expect((await asked()).sort()).toEqual([
    "domain acme.example: Acme, Acme Tools",
    `filer ${supplier.email}: Kiln, Studio`,
  ]);
  const { suppliers } = await portfolioOf(investor);
  expect(suppliers.map(({ supplierName }) => supplierName)).toEqual([
    "Acme",
    "Acme Tools",
    "Fir",
    "Gum",
    "Kiln",
    "Studio",
  ]);

  await investor.post("/api/companies/duplicates/dismiss", { companyIds: clients });
  await investor.post(`/api/companies/${twins[1]}/merge`, { into: twins[0] });
  expect(await asked()).toEqual([]);
  await file("Mill", supplier);
  expect(await asked()).toEqual([`filer ${supplier.email}: Kiln, Studio, Mill`]);
});

test("a company's page gives each figure's source, what it restates, and who filed by verified address", async () => {
  const investor = await newInvestor();
  const filer = await createPerson(server, "supplier", { email: "Eve@Elsewhere.example", organisation: "Acme" });
  const old = await sealReport(investor, supplier, scope1Table("2024", "1000", "Water withdrawal,m3,40"), {
    supplierName: "Acme",
  });
  const later = await sealReport(investor, filer, scope1Table("2024,2025", "1200,1180"), { supplierName: "Acme" });
  const open = await createLink(investor, { supplierName: "Acme", period: "2026" });
  await investor.post(`/api/reports/${old.id}/exclude`, {
    metric: "water.withdrawal",
    period: "2024",
    reason: "One site",
  });
  await server.sql("update users set email = 'changed@example.com' where id = $1", [filer.id]);

  expect(await detail(investor, open.companyId)).toMatchObject({
    figures: [
      { period: "2024", value: 1200, reportId: later.id, cell: "C2", restates: { value: 1000, reportId: old.id } },
      { period: "2025", value: 1180, cell: "D2", origin: "read", restates: null, isExcluded: false },
      { metric: "water.withdrawal", isExcluded: true },
    ],
    reports: [
      { id: later.id, filerName: "Acme", filedBy: "eve@elsewhere.example", reportingYear: "2025", countedFigures: 2 },
      { id: old.id, filedBy: supplier.email, figures: 2, countedFigures: 0, exclusions: [{ reason: "One site" }] },
    ],
    requests: [{ id: open.id, period: "2026" }],
  });
});
