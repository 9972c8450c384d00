import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { resendStandIn } from "../stand-ins/resend.ts";
import { clientFor, createLink, createPerson, type Person } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const resend = resendStandIn();
const operator = {
  OPERATOR_CONTACT: "help@example.com",
  PRIVACY_URL: "https://example.com/privacy/",
  TERMS_URL: "https://example.com/terms",
};
let server: TestServer;
let admin: Person;
let investor: Person;
let invited = 0;

beforeAll(async () => {
  server = await startServer({ settings: { ...resend.settings, ...operator }, outbound: resend.outbound });
  [admin, investor] = [await createPerson(server, "admin"), await createPerson(server, "investor")];
});
beforeEach(() => server.sql("delete from jobs; delete from mail_usage; delete from service_states"));
afterAll(() => server.stop());

const notices = async () => (await admin.get("/api/admin/overview")).body.notices;
const jobStates = async () =>
  (await server.sql("select status from jobs order by created_at")).map((job) => job.status);

/** Sends one request to a supplier, and waits until its job has run. */
async function invite() {
  const supplierEmail = `supplier${++invited}@example.com`;
  await createLink(investor, { supplierEmail });
  await expect.poll(jobStates).not.toContain("pending");
  return supplierEmail;
}

async function askForReset() {
  const { email } = await createPerson(server, "supplier");
  expect((await clientFor(server).post("/api/auth/request-password-reset", { email })).status).toBe(200);
  return email;
}

async function beginNextDay() {
  resend.account.daily = 0;
  await server.sql(
    "update mail_usage set day = day - 1; update jobs set due_at = now() - interval '1 second' where due_at is not null",
  );
  await server.runCron();
}

test("on the free plan, requests stop at 70 a day, sign-in mail still goes, and the rest follow the next day", async () => {
  Object.assign(resend.account, { plan: "free", daily: 68, monthly: 500 });
  const addresses = [await invite(), await invite(), await invite(), await invite()];
  expect(addresses.map((address) => resend.to(address).length)).toEqual([1, 1, 0, 0]);
  expect(await notices()).toMatchObject([{ code: "mail-quota-low", message: expect.stringContaining("daily") }]);
  const [{ dueAt }] = await server.sql(`select max(due_at) as "dueAt" from jobs`);
  expect(dueAt.toISOString()).toMatch(/T00:00:/);

  const forgetful = await askForReset();
  await expect.poll(() => resend.to(forgetful)).toHaveLength(1);
  await expect.poll(() => server.sql("select daily from mail_usage")).toEqual([{ daily: 71 }]);

  await beginNextDay();
  await expect.poll(jobStates).toEqual(["done", "done", "done", "done"]);
  expect(addresses.map((address) => resend.to(address).length)).toEqual([1, 1, 1, 1]);
  expect(await notices()).toEqual([]);
});

test("a mail may wait for the month's quota for longer than a job may fail, and a retry notices a larger plan", async () => {
  Object.assign(resend.account, { plan: "free", daily: 0, monthly: 2699 });
  await invite();
  const waiting = await invite();
  await server.sql("update jobs set attempts = 13, due_at = now() - interval '1 second' where status = 'failed'");
  await server.runCron();
  const job = () => server.sql("select attempts, error from jobs where status = 'failed' and due_at is not null");
  await expect.poll(job).toEqual([{ attempts: 1, error: expect.stringContaining("monthly mail quota") }]);

  resend.account.plan = "paid";
  await admin.post("/api/admin/jobs/retry");
  await expect.poll(() => resend.to(waiting)).toHaveLength(1);
  expect(await notices()).toEqual([]);
});

test("a paid plan holds nothing back", async () => {
  Object.assign(resend.account, { plan: "paid", daily: 5000, monthly: 40_000 });
  await invite();
  await invite();
  expect(await jobStates()).toEqual(["done", "done"]);
});

test("admins see that sign-in mail fails, until one goes out again", async () => {
  Object.assign(resend.account, { plan: "free", daily: 100, monthly: 500 });
  await askForReset();
  await expect
    .poll(notices)
    .toMatchObject([
      { code: "account-mail-failing", message: expect.stringContaining("daily quota"), since: expect.any(String) },
      { code: "mail-quota-low" },
    ]);
  resend.account.daily = 0;
  await askForReset();
  await expect.poll(notices).toEqual([]);
});

test("a mistyped address raises no alarm", async () => {
  resend.failNext(422, "validation_error");
  const failures = () => server.logs.filter((line) => line.includes("mail.failed")).length;
  const earlier = failures();
  await askForReset();
  await expect.poll(failures).toBeGreaterThan(earlier);
  expect(await notices()).toEqual([]);
});

test("a request that finds the quota already spent by another stage waits too", async () => {
  Object.assign(resend.account, { plan: "free", daily: 100, monthly: 500 });
  const address = await invite();
  await beginNextDay();
  await expect.poll(() => resend.to(address)).toHaveLength(1);
});

test("a mail ends with the operator's links", async () => {
  resend.account.plan = "paid";
  const [{ html }] = resend.to(await invite());
  for (const href of ["mailto:help@example.com", operator.PRIVACY_URL, operator.TERMS_URL])
    expect(html).toContain(`href="${href}"`);
});
