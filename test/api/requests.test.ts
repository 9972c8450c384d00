import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ESSENTIALS } from "../../src/core/frameworks/presets.ts";
import { clientFor, createLink, createPerson, fileForm, sealReport, TABLE } from "../support/client.ts";
import { inDays, makeOverdue } from "../support/links.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";
import { visitor } from "../support/visitor.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer({ settings: { MAIL_AUDIENCE: "admins" } });
});
afterAll(() => server.stop());

const parties = () => Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
const listOf = async (person, query = "") => (await person.get(`/api/links?${query}`)).body.links;
const activityOf = async ({ id }) =>
  (await server.sql("select summary from activity where team_id = $1 order by created_at, id", [id])).map(
    ({ summary }) => summary,
  );

describe("the terms of a request", () => {
  test("a program that names none gets what it always got, and the essentials", async () => {
    const [investor] = await parties();
    const defaults = { visibility: "public", acceptLate: false, message: null, metrics: ESSENTIALS };
    expect(await createLink(investor)).toMatchObject(defaults);
  });

  test.each([
    [{ metrics: ["ghg.scope1", "carbon"] }, '"carbon" is not the id of a metric'],
    [{ metrics: [] }, "at least one metric"],
    [{ message: "x".repeat(2001) }, "longer than 2,000"],
  ])("bad terms are refused with their cause (%#)", async (request, reason) => {
    const [investor] = await parties();
    const { status, body } = await investor.post("/api/links", request);
    expect([status, body.error]).toEqual([400, expect.stringContaining(reason)]);
  });

  test("a link takes the team's own company and its name, and a supplier never sees the id", async () => {
    const [[investor, supplier], [rival]] = [await parties(), await parties()];
    const { companyId } = await createLink(investor, { supplierName: "Mock Foods" });
    const link = await createLink(investor, { companyId, supplierEmail: supplier.email });
    expect(link).toMatchObject({ companyId: expect.any(String), supplierName: "Mock Foods" });
    expect((await listOf(investor)).map((each) => each.companyId)).toEqual([companyId, companyId]);
    expect(await listOf(supplier)).toMatchObject([{ companyId: null }]);
    for (const id of [companyId, "nonsense"])
      expect((await rival.post("/api/links", { companyId: id })).status).toBe(404);
  });

  test("a link that accepts late answers is overdue, can be chased, and takes the upload", async () => {
    const [investor, supplier] = await parties();
    const link = await createLink(investor, { supplierEmail: supplier.email, dueAt: inDays(1), acceptLate: true });
    await makeOverdue(server, link);
    expect((await investor.get("/api/links?status=overdue")).body).toMatchObject({
      links: [{ status: "pending", isOverdue: true }],
      overdue: 1,
      counts: { pending: 1, expired: 0 },
    });
    expect(await listOf(investor, "status=waiting")).toEqual([]);
    expect((await investor.post(`/api/links/${link.token}/remind`)).status).toBe(200);
    expect((await supplier.post(`/api/upload/${link.token}`, fileForm())).status).toBe(200);
  });

  test("a team saves, replaces and deletes its own presets", async () => {
    const [[investor], [rival]] = [await parties(), await parties()];
    const own = async (person) => (await person.get("/api/presets")).body.presets.filter(({ isOwn }) => isOwn);
    await Promise.all([1, 2].map(() => investor.post("/api/presets", { name: "Core", metrics: ["ghg.scope1"] })));
    const { preset } = (await investor.post("/api/presets", { name: "core", metrics: ["flag.fossil"] })).body;
    expect([await own(investor), await own(rival)]).toEqual([[{ ...preset, metrics: ["flag.fossil"] }], []]);
    expect((await investor.post("/api/presets", { name: "SFDR", metrics: ["ghg.scope1"] })).status).toBe(409);
    await investor.delete(`/api/presets/${preset.id}`);
    expect(await own(investor)).toEqual([]);
  });
});

describe("before sign-in", () => {
  test("the summary says who asks for what, and holds no address even where one was typed", async () => {
    const investor = await createPerson(server, "investor", { organisation: "Sample Capital" });
    const link = await createLink(investor, {
      supplierName: "Mock Foods <sam@example.com>",
      supplierEmail: "sam@example.com",
      message: "Questions go to jo@example.com.",
      metrics: ["ghg.scope1", "ghg.scope3", "ghg.scope1"],
    });
    const { body } = await clientFor(server).get(`/api/links/${link.token}/summary`);
    expect(body.request).toMatchObject({
      investorName: "Sample Capital",
      metrics: ["ghg.scope1", "ghg.scope3"],
      beyondCap: ["ghg.scope3"],
      hasAddress: true,
      message: "Questions go to [address hidden].",
    });
    expect(JSON.stringify(body)).not.toContain("@");
    expect((await clientFor(server).get(`/api/links/${"0".repeat(48)}/summary`)).status).toBe(404);
  });

  test("a fetch or the investor's own visit is not an opening, but the supplier's visit is", async () => {
    const [investor, supplier] = await parties();
    const [touched, visited] = [await createLink(investor), await createLink(investor)];
    await clientFor(server).get(`/api/links/${touched.token}/summary`);
    await investor.get(`/api/links/${touched.token}`);
    await investor.post(`/api/links/${touched.token}/opened`);
    expect(await listOf(investor)).toMatchObject([{ openedAt: null }, { openedAt: null }]);
    await clientFor(server).post(`/api/links/${touched.token}/opened`);
    await supplier.get(`/api/links/${visited.token}`);
    expect(await listOf(investor)).toMatchObject(Array(2).fill({ openedAt: expect.any(String) }));
  });
});

describe("who may answer", () => {
  test("a corrected address locks the earlier one out, and leaves the company's contacts", async () => {
    const [[investor, wrong], [, right]] = [await parties(), await parties()];
    const link = await createLink(investor, { supplierName: "Mock Foods", supplierEmail: wrong.email });
    await wrong.get(`/api/links/${link.token}`);
    const { body } = await investor.post(`/api/links/${link.token}/address`, { supplierEmail: right.email });
    expect(body.link).toMatchObject({ token: link.token, supplierEmail: right.email, openedAt: null });
    expect(await server.sql("select name, contacts from companies where team_id = $1", [investor.id])).toEqual([
      { name: "Mock Foods", contacts: [right.email] },
    ]);
    expect((await wrong.post(`/api/upload/${link.token}`, fileForm())).status).toBe(403);
    expect((await right.post(`/api/upload/${link.token}`, fileForm())).status).toBe(200);
    expect((await investor.post(`/api/links/${link.token}/address`, { supplierEmail: wrong.email })).status).toBe(409);
  });

  test("a hand-over shows to the investor, can be mended by the first person, and is limited", async () => {
    const [[investor, supplier], [, colleague]] = [await parties(), await parties()];
    const link = await createLink(investor, { supplierName: "Mock Foods", supplierEmail: supplier.email });
    const handTo = async (email) => (await supplier.post(`/api/links/${link.token}/hand-over`, { email })).status;
    expect(await handTo(supplier.email)).toBe(409);
    for (const typo of [1, 2, 3, 4]) expect(await handTo(`typo${typo}@example.com`)).toBe(200);
    expect([await handTo(colleague.email), await handTo("one.more@example.com")]).toEqual([200, 429]);
    const handed = { supplierEmail: colleague.email, handOver: { from: supplier.email, by: supplier.name } };
    for (const person of [investor, supplier, colleague]) expect(await listOf(person)).toMatchObject([handed]);
    expect((await activityOf(investor)).at(-1)).toBe(`handed your request to Mock Foods on to ${colleague.email}`);
    expect((await colleague.post(`/api/upload/${link.token}`, fileForm())).status).toBe(200);
  });

  test("a supplier's colleagues see the team's requests and reports", async () => {
    const [investor, supplier] = await parties();
    await sealReport(investor, supplier);
    await createLink(investor, { supplierEmail: supplier.email });
    const colleague = await addColleague(server, supplier, "member");
    expect((await listOf(colleague, "sort=due")).map(({ status }) => status)).toEqual(["pending", "used"]);
  });

  test("an impersonating admin gets no open link's token, from either side", async () => {
    const [[investor, supplier], admin] = [await parties(), await createPerson(server, "admin")];
    const { id, link: used } = await sealReport(investor, supplier);
    const open = await createLink(investor, { supplierEmail: supplier.email });
    const overdue = await createLink(investor, { supplierEmail: supplier.email });
    await makeOverdue(server, overdue);
    const correction = (await investor.post(`/api/reports/${id}/correction`, { note: "Check it." })).body.link;
    for (const { id: userId } of [investor, supplier]) {
      const browser = visitor(server, undefined, admin.cookie);
      await browser.auth("/admin/impersonate-user", { userId });
      const paths = ["/api/links", `/api/reports/${id}`, `/api/reports/${id}/correction`];
      const answers = await Promise.all(paths.map(clientFor(server, browser.cookies()).get));
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
      const seen = JSON.stringify(answers.map(({ body }) => body));
      expect([used, open, overdue, correction].map(({ token }) => seen.includes(token))).toEqual([
        true,
        false,
        false,
        false,
      ]);
    }
  });
});

describe("the list", () => {
  test("sorts by due date with the overdue first, or by name, and each order pages whole", async () => {
    const [investor, supplier] = await parties();
    const make = (supplierName, dueAt?) => createLink(investor, { supplierName, dueAt });
    await sealReport(investor, supplier, TABLE, { supplierName: "Élan" });
    await makeOverdue(server, await make("Late"));
    await make("far", inDays(30));
    await make("Undated A");
    await make("Soon A", inDays(2));
    await investor.post(`/api/links/${(await make("Gone", inDays(1))).token}/revoke`);
    await make("Soon B", inDays(2));
    await make("Undated B");
    const orders = {
      due: ["Late", "Soon B", "Soon A", "far", "Undated B", "Undated A", "Gone", "Élan"],
      name: ["Élan", "far", "Gone", "Late", "Soon A", "Soon B", "Undated A", "Undated B"],
      "": ["Undated B", "Soon B", "Gone", "Soon A", "Undated A", "far", "Late", "Élan"],
    };
    for (const [sort, expected] of Object.entries(orders)) {
      for (const limit of [1, 5]) {
        const names = [];
        for (let cursor = ""; cursor !== null; ) {
          const { body } = await investor.get(`/api/links?sort=${sort}&limit=${limit}&cursor=${cursor}`);
          names.push(...body.links.map(({ supplierName }) => supplierName));
          cursor = body.nextCursor;
        }
        expect(names).toEqual(expected);
      }
    }
    expect((await investor.get("/api/links?sort=due&cursor=closed.x")).status).toBe(400);
  });

  test("counts a report's answers, and shows when it lacks the year that was asked for", async () => {
    const [investor, supplier] = await parties();
    const metrics = ["ghg.scope1", "ghg.scope2", "ghg.scope3", "waste.generated"];
    const link = await createLink(investor, { metrics, period: 2024 });
    const confirmations = JSON.stringify({
      unavailable: [{ metric: "ghg.scope3", period: "2024", reason: "Not yet" }],
    });
    await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE, "table.csv", { confirmations }));
    await sealReport(investor, supplier, TABLE, { metrics, period: 2025 });
    await sealReport(investor, supplier, TABLE, { metrics });
    await createLink(investor);
    expect((await listOf(investor)).map(({ answers }) => answers)).toEqual([
      null,
      { asked: 4, answered: 2, unavailable: 0, lacksYear: false },
      { asked: 4, answered: 0, unavailable: 0, lacksYear: true },
      { asked: 4, answered: 2, unavailable: 1, lacksYear: false },
    ]);
  });
});

test("each act on links leaves one line of activity, and an act that changes nothing leaves none", async () => {
  const [investor] = await parties();
  const { token } = await createLink(investor, { supplierName: "Acme", period: 2025 });
  const { links } = (await investor.post("/api/links/bulk", { text: "Bolt\nCorve\nDale\nEast" })).body;
  for (let round = 0; round < 2; round++) {
    await investor.post(`/api/links/${token}/extend`, { dueAt: "2099-03-31" });
    await investor.post(`/api/links/${token}/address`, { supplierEmail: "a@example.com" });
    await investor.post("/api/links/revoke", { tokens: [links[0].token] });
  }
  expect(await activityOf(investor)).toEqual([
    "made the request for 2025 to Acme",
    "made 4 requests to Bolt, Corve, Dale and others",
    "set 2099-03-31 as the due date of the request for 2025 to Acme",
    "changed the address of the request for 2025 to Acme: it is now a@example.com",
    "revoked the request to Bolt",
  ]);
});
