import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createPerson, fileForm } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const LISTS = join(import.meta.dirname, "../../../shared/lists");
const expected = JSON.parse(readFileSync(join(LISTS, "expected.json"), "utf8"));

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ settings: { MAIL_AUDIENCE: "admins" } });
});
afterAll(() => server.stop());

test.each(readdirSync(LISTS).filter((file) => file !== "expected.json"))(
  "the list %s gives its links",
  async (file) => {
    const investor = await createPerson(server, "investor");
    const { body } = await investor.post("/api/links/bulk", fileForm(readFileSync(join(LISTS, file)), file));
    expect(body.links.map((link) => ({ ...link, dueAt: link.dueAt?.slice(0, 10) }))).toMatchObject(expected[file]);
  },
);
