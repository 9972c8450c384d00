import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { clientFor, createLink, createPerson, sealReport, TABLE } from "../support/client.ts";
import { inDays, mailOf } from "../support/links.ts";
import { startServer, type TestServer } from "../support/server.ts";

const resend = resendStandIn();
let server: TestServer;
beforeAll(async () => {
  server = await startServer({ settings: resend.settings, outbound: resend.outbound });
});
afterAll(() => server.stop());

const newInvestor = () => createPerson(server, "investor", { organisation: "Sample Capital" });
const newAddress = () => `${crypto.randomUUID()}@example.com`;
const subjectsTo = (address: string) => resend.to(address).map((mail) => mail.subject);
const mailsSettled = () =>
  expect
    .poll(() => server.sql("select from jobs where kind = 'mail' and status = 'pending'"), { timeout: 30_000 })
    .toEqual([]);
const setSpent = (key: string, count: number) =>
  server.sql(
    "insert into rate_limits values ($1, $2, now() + interval '1 day') on conflict (key) do update set count = $2",
    [key, count],
  );

async function mailedLink(request = {}) {
  const [investor, address] = [await newInvestor(), newAddress()];
  const link = await createLink(investor, { supplierEmail: address, ...request });
  await mailsSettled();
  return { investor, address, link };
}

test("a request says who asks, for what and until when, with a user's words as text", async () => {
  const request = { supplierName: "<img src=x>\r\nBcc: Co", period: 2025, dueAt: "2099-03-31" };
  const { investor, address, link } = await mailedLink(request);
  const [mail] = resend.to(address);
  expect(subjectsTo(address)).toEqual(["Sample Capital asks for your 2025 sustainability figures"]);
  expect(resend.linkFor(address)).toBe(link.uploadUrl);
  expect(mail.text).toContain("due on 31 March 2099, 23:59 UTC. It then stops working");
  expect(mail.text).toContain(
    `Sample Capital (${investor.email}) asks <img src=x> Bcc: Co for the following for 2025: Scope 1 emissions, Scope 2 emissions, total energy use, revenue,`,
  );
  expect(mail.html).not.toContain("<img");
  expect(await mailOf(investor, link)).toMatchObject({ kind: "request", status: "sent", reason: null });
});

test("a request's mail holds the message with no live link, and the supplier's right to decline", async () => {
  const message = "Thanks!\nSee https://pay.example.com/now or www.pay.example";
  const terms = { message, metrics: ["ghg.scope3", "flag.fossil"], acceptLate: true, visibility: "confidential" };
  const { address, link } = await mailedLink({ ...terms, dueAt: "2099-03-31" });
  const [{ text, html }] = resend.to(address);
  expect(text).toContain("Scope 3 emissions and the answer to 1 yes-or-no question.");
  expect(text).toContain("https[:]//pay[.]example[.]com/now or www[.]pay[.]example");
  expect(text).toContain("Your answer is due on 31 March 2099.");
  expect(text).toMatch(/you may decline.*shared only with Sample Capital/s);
  expect([html.includes("pay.example"), resend.linkFor(address)]).toEqual([false, link.uploadUrl]);
  expect(resend.to((await mailedLink({ metrics: ["ghg.scope1"] })).address)[0].text).not.toContain("decline");
});

test("a corrected address gets the request, and a hand-over reaches the colleague with its note", async () => {
  const { investor, address, link } = await mailedLink();
  const [supplier, colleague] = [await createPerson(server, "supplier", { name: "Sam Sample" }), newAddress()];
  await investor.post(`/api/links/${link.token}/address`, { supplierEmail: supplier.email });
  await mailsSettled();
  const handTo = async (email) =>
    (await supplier.post(`/api/links/${link.token}/hand-over`, { email, note: "You have the bills." })).body.isMailed;
  await setSpent(`invitations-to-address:${investor.id}:${address}`, 20);
  expect([await handTo(address), await handTo(colleague)]).toEqual([false, true]);
  await mailsSettled();
  expect([address, supplier.email, colleague].map(subjectsTo)).toEqual([
    ["Sample Capital asks for your sustainability figures"],
    ["Sample Capital asks for your sustainability figures"],
    ["Sam Sample has passed you a request from Sample Capital"],
  ]);
  expect(resend.to(colleague)[0].text).toMatch(/Sam Sample writes:\s+You have the bills/);
});

test("the supplier is mailed its receipt, without the key to a confidential file", async () => {
  const [investor, supplier] = [await newInvestor(), await createPerson(server, "supplier")];
  const { id } = await sealReport(investor, supplier, TABLE, { period: 2024, visibility: "confidential" });
  await mailsSettled();
  expect(subjectsTo(supplier.email)).toEqual(["Sample Capital has received your 2024 sustainability figures"]);
  const [mail] = resend.to(supplier.email);
  const { fileKey, ...shareable } = JSON.parse(await (await supplier.send("GET", `/api/reports/${id}/receipt`)).text());
  expect(JSON.parse(mail.attachments[0].content)).toEqual(shareable);
  expect(fileKey).toHaveLength(44);
  expect(JSON.stringify(mail)).not.toContain(fileKey);
  expect(mail.text).toContain("It answers 5 of the 10 points");
});

test("a mail outlasts an outage, and a job that runs again sends no second copy", async () => {
  resend.failNext(500);
  const { investor, address, link } = await mailedLink();
  expect((await mailOf(investor, link)).status).toBe("sent");
  await server.sql("update jobs set status = 'pending', due_at = now() - interval '1 second' where subject like $1", [
    `%${link.id}%`,
  ]);
  await server.runCron();
  await mailsSettled();
  expect(resend.to(address)).toHaveLength(1);
});

test("a refused mail shows with its reason, and can be sent again", async () => {
  resend.failNext(422, "validation_error");
  const { investor, address, link } = await mailedLink();
  const { links, counts } = (await investor.get("/api/links?status=unmailed")).body;
  expect(links).toMatchObject([{ mail: { status: "failed", reason: expect.stringContaining("Check the address") } }]);
  expect(counts.unmailed).toBe(1);
  await investor.post(`/api/links/${link.token}/remind`);
  await mailsSettled();
  expect(resend.to(address)).toHaveLength(1);
});

test("a supplier is reminded by hand once a day, and told of a new due date", async () => {
  const { investor, address, link } = await mailedLink();
  const reminders = await Promise.all([1, 2, 3].map(() => investor.post(`/api/links/${link.token}/remind`)));
  expect(reminders.map(({ status }) => status).sort()).toEqual([200, 429, 429]);
  await mailsSettled();
  for (const change of [{ dueAt: inDays(20) }, { dueAt: inDays(20) }, { dueAt: inDays(30), notify: false }]) {
    await investor.post(`/api/links/${link.token}/extend`, change);
  }
  await mailsSettled();
  expect(subjectsTo(address).slice(1)).toEqual([
    "Reminder: Sample Capital is waiting for your sustainability figures",
    "Sample Capital has changed the due date for your sustainability figures",
  ]);
});

test("the investor is told of each submission", async () => {
  const investor = await newInvestor();
  const { id } = await sealReport(investor, await createPerson(server, "supplier"), TABLE, {
    supplierName: "Mock Foods",
  });
  await mailsSettled();
  expect(subjectsTo(investor.email)).toEqual(["Mock Foods has submitted its sustainability figures"]);
  expect(resend.linkFor(investor.email)).toBe(`${server.url}/reports/${id}`);
  await sealReport(investor, await createPerson(server, "supplier"), TABLE, { supplierName: "Old Co", period: 2025 });
  await mailsSettled();
  expect(subjectsTo(investor.email)[1]).toBe("Old Co has sent a report with no figures for 2025");
});

describe("cron", () => {
  const age = (link) => server.sql("update links set mail_at = now() - interval '20 days' where id = $1", [link.id]);
  async function tick() {
    await Promise.all([server.runCron(), server.runCron()]);
    await mailsSettled();
  }

  test("sends one reminder, and none for a link that is fresh, far off or revoked", async () => {
    const [due, fresh, far, revoked] = await Promise.all(
      [1, 1, 9, 1].map((days) => mailedLink({ dueAt: inDays(days) })),
    );
    await revoked.investor.post(`/api/links/${revoked.link.token}/revoke`);
    for (let round = 0; round < 2; round++) {
      await Promise.all([due, far, revoked].map(({ link }) => age(link)));
      await tick();
      expect([due, fresh, far, revoked].map(({ address }) => resend.to(address).length)).toEqual([2, 1, 1, 1]);
    }
    expect(subjectsTo(due.address)[1]).toMatch(/^Reminder/);
  });

  test("a reminder that the cap held back goes later", async () => {
    const { investor, address, link } = await mailedLink({ dueAt: inDays(1) });
    for (const [spent, status, mails] of [
      [2000, "capped", 1],
      [0, "sent", 2],
    ] as const) {
      await setSpent(`invitations:${investor.id}`, spent);
      await age(link);
      await tick();
      expect([(await mailOf(investor, link)).status, resend.to(address).length]).toEqual([status, mails]);
    }
  });
});

describe("the daily cap", () => {
  test("holds under parallel requests; the links are still made, and mailed when there is room", async () => {
    const investor = await newInvestor();
    await setSpent(`invitations:${investor.id}`, 1997);
    const links = await Promise.all(
      Array.from({ length: 8 }, () => createLink(investor, { supplierEmail: newAddress() })),
    );
    await mailsSettled();
    const held = links.filter((link) => link.mail.status === "capped");
    expect([held.length, links.flatMap((link) => resend.to(link.supplierEmail)).length]).toEqual([5, 3]);
    expect(held[0]).toMatchObject({ status: "pending", mail: { reason: "The daily cap of 2,000 mails was reached." } });

    const remind = () => investor.post("/api/links/remind", { tokens: held.map(({ token }) => token) });
    await setSpent(`invitations:${investor.id}`, 1998);
    const statuses = (await remind()).body.links.map((link) => link.mail.status);
    expect(statuses.sort()).toEqual(["capped", "capped", "capped", "queued", "queued"]);
    await mailsSettled();
    expect(held.flatMap((link) => subjectsTo(link.supplierEmail))).toEqual(
      Array(2).fill("Sample Capital asks for your sustainability figures"),
    );
  });

  test("one address cannot be flooded", async () => {
    const { investor, address } = await mailedLink();
    await setSpent(`invitations-to-address:${investor.id}:${address}`, 20);
    expect((await createLink(investor, { supplierEmail: address })).mail.reason).toContain("20 mails to one address");
  });
});

describe("the opt-out", () => {
  const oneClickPath = (address: string) =>
    resend.to(address)[0].headers["List-Unsubscribe"].slice(1 + server.url.length, -1);
  const statusFor = async (investor, supplierEmail) => (await createLink(investor, { supplierEmail })).mail.status;

  test("a GET changes nothing, and a mail provider's POST stops that investor's mails", async () => {
    const { investor, address, link } = await mailedLink();
    const path = oneClickPath(address);
    expect(resend.to(address)[0].headers["List-Unsubscribe-Post"]).toBe("List-Unsubscribe=One-Click");
    const opened = await clientFor(server).send("GET", path, undefined, { accept: "text/html" });
    expect(resend.to(address)[0].text).toContain(server.url + opened.headers.get("location"));
    expect((await clientFor(server).get(path)).body).toMatchObject({
      address,
      investorName: "Sample Capital",
      scope: null,
    });

    for (const headers of [{}, { origin: "https://webmail.example" }]) {
      const body = new URLSearchParams({ "List-Unsubscribe": "One-Click" });
      expect((await fetch(server.url + path, { method: "POST", headers, body })).status).toBe(200);
    }
    expect((await investor.post(`/api/links/${link.token}/remind`)).body.link.mail).toMatchObject({
      status: "opted-out",
      reason: "This address has opted out of your mails.",
    });
    expect(await statusFor(investor, address.toUpperCase())).toBe("opted-out");
    expect(await statusFor(await newInvestor(), address)).toBe("queued");
  });

  test("it can cover everyone, be undone, and not be forged", async () => {
    const { investor, address } = await mailedLink();
    const [anyone, path] = [clientFor(server), oneClickPath(address)];
    const forged = path.replace(/[^/]+~/, `${Buffer.from(`${investor.id} other@example.com`).toString("base64url")}~`);
    for (const wrong of [forged, path.slice(0, -1), "/api/opt-out/x"])
      expect((await anyone.post(wrong)).status).toBe(404);
    await anyone.post(`${path}?scope=everyone`);
    expect(await statusFor(await newInvestor(), address)).toBe("opted-out");
    expect((await anyone.delete(path)).body.scope).toBeNull();
    expect(await statusFor(investor, address)).toBe("queued");
  });

  test("it stops a mail that was already waiting, and an investor's own notices", async () => {
    const { investor, address, link } = await mailedLink();
    await clientFor(server).post(oneClickPath(address));
    await server.sql("update jobs set status = 'pending', due_at = now() - interval '1 second' where subject like $1", [
      `%${link.id}%`,
    ]);
    await server.runCron();
    await mailsSettled();
    expect((await mailOf(investor, link)).status).toBe("opted-out");

    const supplier = await createPerson(server, "supplier");
    for (let round = 0; round < 2; round++) {
      await sealReport(investor, supplier);
      await mailsSettled();
      expect((await clientFor(server).post(oneClickPath(investor.email))).body.investorName).toBeNull();
    }
    expect(resend.to(investor.email)).toHaveLength(1);
  });
});

test.each([
  [{}, "printed"],
  [{ ...resend.settings, MAIL_AUDIENCE: "admins" }, "not-configured"],
])("a server with the settings %j does not claim to have mailed", async (settings, status) => {
  const quiet = await startServer({ settings });
  try {
    const investor = await createPerson(quiet, "investor");
    const link = await createLink(investor, { supplierEmail: newAddress() });
    await expect.poll(async () => (await mailOf(investor, link)).status, { timeout: 20_000 }).toBe(status);
  } finally {
    await quiet.stop();
  }
});
