import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/node-postgres";
import { migrate } from "drizzle-orm/node-postgres/migrator";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { databaseUrl, withClient } from "../../cli/local/database.ts";
import { MIGRATIONS } from "../../cli/local/paths.ts";
import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { clientFor, PASSWORD, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const RELEASES = join(import.meta.dirname, "../releases");
const versions = readdirSync(RELEASES).filter((name) => /^\d/.test(name));

test("the first release is on record", () => expect(versions).toContain("0.1.0"));

describe.each(versions)("what release %s stored", (version) => {
  const read = (name: string) => readFileSync(join(RELEASES, version, name));
  const [release, tables, answers] = ["release", "database", "answers"].map((name) => JSON.parse(read(`${name}.json`)));
  const people = {};
  let server: TestServer;

  /** Resets the database to the release's schema, loads the release's rows, and then applies all later migrations. */
  async function restoreAndMigrate(url: string) {
    await withClient(url, async (client) => {
      await client.query("drop schema public cascade; create schema public");
      for (const { name, sql } of readMigrationFiles({ migrationsFolder: MIGRATIONS })) {
        if (name in release.migrations) await client.query(sql.join("\n"));
        else await client.query("delete from drizzle.__drizzle_migrations where name = $1", [name]);
      }
    });
    await withClient(databaseUrl(url, basename(new URL(url).pathname), "postgres"), async (client) => {
      await client.query("set session_replication_role = replica");
      for (const [name, rows] of Object.entries(tables)) {
        const columns = `"${Object.keys(rows[0]).join('", "')}"`;
        const insert = `insert into "${name}" (${columns}) select ${columns} from json_populate_recordset(null::"${name}", $1)`;
        await client.query(insert, [JSON.stringify(rows)]);
      }
    });
    await withClient(url, (client) => migrate(drizzle({ client }), { migrationsFolder: MIGRATIONS }));
    return url;
  }

  beforeAll(async () => {
    server = await startServer({ settings: release.throwawayKeys, via: restoreAndMigrate });
    const bucket = await server.bucket("SEALED");
    const sealed = join(RELEASES, version, "sealed");
    for (const key of readdirSync(sealed, { recursive: true, encoding: "utf8" })) {
      if (statSync(join(sealed, key)).isFile()) await bucket.put(key, new Uint8Array(read(`sealed/${key}`)));
    }
    for (const { email } of tables.users) {
      const { headers } = await clientFor(server).post("/api/auth/sign-in/email", { email, password: PASSWORD });
      people[email] = clientFor(
        server,
        headers
          .getSetCookie()
          .map((cookie) => cookie.split(";")[0])
          .join("; "),
      );
    }
  });
  afterAll(() => server.stop());

  test("was made by migrations that have not been edited since", () => {
    for (const [name, hash] of Object.entries(release.migrations)) {
      const sql = readFileSync(join(MIGRATIONS, name, "migration.sql"));
      expect(createHash("sha256").update(sql).digest("hex"), name).toBe(hash);
    }
  });

  test("gives its users the same answers, with perhaps more fields", async () => {
    for (const { email, path, body } of answers) expect((await people[email].get(path)).body, path).toMatchObject(body);
  });

  test("has a team for each account and a company for each used link, and its keys still work", async () => {
    const investor = people["investor@example.com"];
    expect((await investor.get("/api/team")).body.members[0]).toMatchObject({
      email: "investor@example.com",
      role: "owner",
    });
    const key = release.throwawayApiKey ?? (await investor.post("/api/keys", { name: "New", access: "read" })).body.key;
    const { links } = (await clientFor(server, "", { authorization: `Bearer ${key}` }).get("/api/links?status=used"))
      .body;
    expect(links.map(({ companyId }) => typeof companyId)).toEqual(
      tables.links.filter(({ used_at }) => used_at).map(() => "string"),
    );
  });

  test("opens its reports with today's fields, and makes up no count that was not stored", async () => {
    const reports = tables.reports.filter(({ link_id }) => link_id);
    expect(reports).not.toEqual([]);
    for (const { id, analysis } of reports) {
      const { report } = (await people["supplier@example.com"].get(`/api/reports/${id}`)).body;
      expect(report).toMatchObject({
        candidates: analysis.candidates ?? [],
        lineCounts: analysis.lineCounts ?? null,
        facts: analysis.facts.map((fact) => ({ origin: "read", ...fact })),
        autoAnalysis: analysis.autoAnalysis,
      });
    }
  });

  test("passes the audit, and its receipts hold in a log that has since grown", async () => {
    const supplier = people["supplier@example.com"];
    await sealReport(people["investor@example.com"], supplier);
    await server.sql("delete from report_audits");
    await server.runCron();
    for (const name of readdirSync(join(RELEASES, version, "receipts"))) {
      const id = basename(name, ".json");
      const file = await (await supplier.send("GET", `/api/reports/${id}/file`)).bytes();
      expect(await verifyReceipt(String(read(`receipts/${name}`)), file, { server: server.url })).toMatchObject({
        holds: true,
      });
      expect((await supplier.get(`/api/reports/${id}`)).body.report.audit).toMatchObject({
        problems: [],
        passedAt: expect.any(String),
      });
    }
  });
});
