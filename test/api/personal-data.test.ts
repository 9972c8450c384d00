import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague, createKey } from "../support/teams.ts";

let server: TestServer;

beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

async function exportOf(person: Person, query = "") {
  const response = await person.send("GET", `/api/team/export${query}`);
  expect(response.status).toBe(200);
  const files = unzipSync(new Uint8Array(await response.arrayBuffer()));
  return { files, json: (path: string) => JSON.parse(strFromU8(files[path])) };
}

/** The tables that hold this text in any column. */
async function tablesWith(text: string) {
  const tables = await server.sql("select tablename from pg_tables where schemaname = 'public' order by 1");
  const searches = tables.map(
    ({ tablename }) => `select '${tablename}' as name from ${tablename} t where strpos(t::text, $1) > 0`,
  );
  return (await server.sql(`${searches.join(" union ")} order by 1`, [text])).map(({ name }) => name);
}

describe("a team's export", () => {
  test("holds its lists, and each report's file and a receipt that verifies, but no secret and nobody else's data", async () => {
    const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
    const colleague = await addColleague(server, investor, "member");
    const { key } = await createKey(server, investor, "read");
    const link = await createLink(investor, { supplierName: "Made-up Mills", visibility: "confidential" });
    const { upload } = (await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE, "..:März?.csv"))).body;
    const open = await createLink(investor);
    await investor.post(`/api/companies/${link.companyId}/positions`, {
      period: "2024",
      kind: "loan",
      amount: 5e6,
      currency: "EUR",
    });
    await colleague.post("/api/upload", fileForm());
    await sealReport(await createPerson(server, "investor"), await createPerson(server, "supplier"));

    const { files, json } = await exportOf(investor);
    const folder = `reports/${upload.id}`;
    const original = `${folder}/file/__März_.csv`;
    expect(Object.keys(files).filter((path) => path.startsWith("reports/"))).toEqual([
      `${folder}/report.json`,
      `${folder}/receipt.json`,
      original,
    ]);
    expect(strFromU8(files[original])).toBe(TABLE);
    expect(await verifyReceipt(strFromU8(files[`${folder}/receipt.json`]), files[original])).toMatchObject({
      holds: true,
    });
    expect(json(`${folder}/report.json`).facts).toHaveLength(10);
    expect(json("requests.json")).toMatchObject([
      { id: link.id, companyId: link.companyId, reportId: upload.id },
      { id: open.id },
    ]);
    expect(json("companies.json")).toMatchObject([{ name: "Made-up Mills" }]);
    expect(json("positions.json")).toMatchObject([{ companyId: link.companyId, amount: 5e6 }]);
    expect(json("members.json")).toMatchObject([{ email: investor.email }, { email: colleague.email }]);
    const all = Object.values(files)
      .map((bytes) => strFromU8(bytes))
      .join();
    expect([all.includes(open.token), all.includes(key)]).toEqual([false, false]);

    const suppliers = await exportOf(supplier);
    expect(suppliers.json("requests.json")).toMatchObject([{ id: link.id, companyId: null }]);
    expect([suppliers.json("positions.json"), strFromU8(suppliers.files[original])]).toEqual([[], TABLE]);
  });

  test("comes in parts, reads long lists whole, and names a report whose file is lost", async () => {
    const person = await createPerson(server, "supplier");
    const { id } = (await person.post("/api/upload", fileForm())).body.upload;
    await server.sql(
      `create temp table copies as select r.* from reports r, generate_series(1, 200) where r.id = '${id}';
       update copies set id = gen_random_uuid(), uploaded_at = uploaded_at - interval '1 day';
       insert into reports table copies;
       insert into activity (team_id, actor_kind, actor_id, actor_name, action, summary)
       select '${person.id}', 'key', '', '', 'test.line', n from generate_series(1, 3999) n`,
    );
    expect((await person.get("/api/team/export/parts")).body).toMatchObject({ reports: 201, parts: 2 });
    const [first, second] = [await exportOf(person), await exportOf(person, "?part=2")];
    expect(
      new Set(
        first
          .json("activity.json")
          .filter(({ action }) => action === "test.line")
          .map(({ summary }) => summary),
      ).size,
    ).toBe(3999);
    expect(first.json("part-1.json").problems).toHaveLength(200);
    expect(Object.keys(second.files)).toEqual([
      `reports/${id}/report.json`,
      `reports/${id}/file/table.csv`,
      "part-2.json",
    ]);
    expect((await person.get("/api/team/export?part=3")).status).toBe(404);
    await server.sql("delete from reports where uploader_id = $1", [person.id]);
  });
});

describe("deleting an account", () => {
  const remove = (person: Person) => person.post("/api/account/delete", { email: person.email });

  test("removes the person and their private work, while the other side keeps the sealed report", async () => {
    const investor = await createPerson(server, "investor");
    const supplier = await createPerson(server, "supplier", { name: "Zelda Leaver", organisation: "Made-up Mills" });
    const report = await sealReport(investor, supplier, TABLE, { supplierName: "Made-up Mills" });
    const check = (await supplier.post("/api/upload", fileForm())).body.upload;
    const key = await createKey(server, supplier, "write");
    await key.post("/api/upload", fileForm());
    expect((await supplier.get("/api/account/deletion")).body).toMatchObject({
      closed: [{ name: "Made-up Mills" }],
      privateChecks: 1,
      sealedReports: 1,
    });

    expect((await remove(supplier)).status).toBe(200);
    expect([(await supplier.get("/api/role")).status, (await key.get("/api/links")).status]).toEqual([401, 401]);
    expect([await tablesWith("Zelda"), await tablesWith(supplier.email)]).toEqual([[], []]);
    expect(
      await server.sql("select from reports where link_id is null and uploader_id = any($1)", [[supplier.id, key.id]]),
    ).toEqual([]);
    expect(await (await server.bucket("SEALED")).head(`originals/${check.id}`)).toBeNull();

    await server.runCron();
    expect((await investor.get(`/api/reports/${report.id}`)).body.report).toMatchObject({
      supplierName: "Made-up Mills",
      audit: { problems: [], passedAt: expect.any(String) },
    });
    expect((await investor.get("/api/portfolio")).body.suppliers).toHaveLength(1);
    expect((await investor.post(`/api/reports/${report.id}/correction`, { note: "Check it." })).status).toBe(200);
    const newcomer = await createPerson(server, "supplier", { email: supplier.email });
    expect((await newcomer.get(`/api/reports/${report.id}`)).status).toBe(404);
  });

  test("withdraws a lone investor's open requests", async () => {
    const [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
    const [report, open] = [await sealReport(investor, supplier), await createLink(investor)];
    expect((await remove(investor)).status).toBe(200);
    expect((await supplier.post(`/api/upload/${open.token}`, fileForm())).status).toBe(410);
    expect((await supplier.get(`/api/reports/${report.id}/receipt`)).status).toBe(200);
    expect((await supplier.get("/api/links")).body.links).toMatchObject([
      { id: report.link.id, investorName: "A closed account" },
    ]);
  });

  test("needs the owner to hand over first; the team then keeps its work, without their name", async () => {
    const founder = await createPerson(server, "investor", { name: "Yara Founder", organisation: "Made-up Fund" });
    const heir = await addColleague(server, founder, "member");
    const link = await createLink(founder);
    const check = (await founder.post("/api/upload", fileForm())).body.upload;
    expect((await remove(founder)).body.code).toBe("owner-stays");
    expect((await founder.get(`/api/reports/${check.id}`)).status).toBe(200);

    await founder.post(`/api/team/members/${heir.id}/role`, { role: "owner" });
    await heir.post(`/api/team/members/${founder.id}/role`, { role: "member" });
    expect((await remove(founder)).status).toBe(200);
    expect((await heir.get("/api/links")).body.links).toMatchObject([
      { id: link.id, status: "pending", investorName: "Made-up Fund" },
    ]);
    expect([await tablesWith("Yara"), await tablesWith(founder.email)]).toEqual([[], []]);
  });

  test("needs a recent sign-in", async () => {
    const person = await createPerson(server, "investor");
    await server.sql("update sessions set created_at = now() - interval '1 day' where user_id = $1", [person.id]);
    expect((await remove(person)).body.code).toBe("sign-in-again");
  });
});
