import { globSync, readFileSync } from "node:fs";
import { expect, type Page, test } from "@playwright/test";
import { optOutToken } from "../../src/features/opt-outs/token.ts";
import { startGemini } from "../stand-ins/gemini.ts";
import { axeViolations, chooseFile, expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createLink, createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const DOUBTFUL = `${TABLE}Waste generated,,40,95\nHazardous waste,t,-2,3\nStuff we cannot name,t,1,2\n`;

type Who = "nobody" | "newcomer" | "investor" | "supplier" | "admin";

const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().click();

/** Every page that the router has, with the access that it declares. So a new page is checked without a change here. */
const ROUTES = ["web/router.tsx", ...globSync("web/*/pages.ts")].flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(/page\("([^"]+)", "[^"]+", "(\w+)"/g)].map(([, route, access]) => ({
    route,
    access,
  })),
);
const VISITORS: Record<string, Who> = { public: "nobody", user: "investor", party: "investor" };

/** For some pages: who opens it, and actions that bring it into other states, which are checked too. */
const SPECIAL: Record<string, { who?: Who; states?: Record<string, (page: Page) => Promise<unknown>> }> = {
  "/choose-role": { who: "newcomer" },
  "/upload": {
    who: "supplier",
    states: { "account menu": (page) => press(page, /^Account menu/).then(() => page.getByRole("menu").waitFor()) },
  },
  "/upload/$token": {
    who: "supplier",
    states: {
      checklist: (page) => chooseFile(page, DOUBTFUL).then(() => page.getByRole("tab", { name: "Lines" }).click()),
      review: (page) => press(page, "Review and submit"),
    },
  },
  "/reports/$id": { states: { "a figure's cells": (page) => press(page, /Show its source/) } },
};

let server: TestServer;
let gemini: Awaited<ReturnType<typeof startGemini>>;
let people: Record<Who, Person | null>;
let addresses: Record<string, string>;

test.beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ assets: true, settings: gemini.settings });
  const investor = await createPerson(server, "investor", { organisation: "Example Capital" });
  const supplier = await createPerson(server, "supplier", { organisation: `Sample Castings ${"W".repeat(60)}` });
  const [newcomer, admin] = [await createPerson(server, null), await createPerson(server, "admin")];
  people = { nobody: null, newcomer, investor, supplier, admin };

  const first = await sealReport(investor, supplier, TABLE.replace("1200", "1000"), { period: "2024" });
  const { link } = (await investor.post(`/api/reports/${first.id}/correction`, { note: "Add the waste." })).body;
  const corrected = await supplier.post(`/api/upload/${link.token}`, fileForm(DOUBTFUL));
  await supplier.post("/api/upload", fileForm(TABLE, `${"long_name_".repeat(9)}.csv`));
  const open = await createLink(investor, { supplierEmail: supplier.email, period: "2024", dueAt: "2099-03-31" });
  addresses = {
    "/upload/$token": `/upload/${open.token}`,
    "/reports/$id": `/reports/${corrected.body.upload.id}`,
    "/opt-out/$token": `/opt-out/${await optOutToken({ address: supplier.email, investorId: investor.id }, server.settings)}`,
    "/investor/companies/$id": `/investor/companies/${first.link.companyId}`,
    "/reset-password": "/reset-password?token=sample",
  };
});
test.afterAll(() => Promise.all([server.stop(), gemini.stop()]));

test("the list of pages misses none", () => {
  const sources = globSync("web/**/*.{ts,tsx}").map((file) => readFileSync(file, "utf8"));
  expect(ROUTES).toHaveLength(sources.join("\n").match(/\bpage\(\s*["`]\//g).length);
  expect(ROUTES.map(({ route }) => route)).toEqual(expect.arrayContaining(Object.keys(SPECIAL)));
});

for (const { route, access } of [...ROUTES, { route: "/no-such-page", access: "public" }]) {
  const { who = VISITORS[access] ?? access, states = {} } = SPECIAL[route] ?? {};
  test(`${route} passes axe in both themes, keeps to the CSP and fits a phone`, async ({ page }) => {
    const faults = await watchForFaults(page);
    const address = server.url + (addresses[route] ?? route);
    expect(address, "a page with a parameter needs an entry in `addresses`").not.toContain("$");
    await visit(page, address, people[who]);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await expect(page.getByRole("heading", { level: 1 })).not.toHaveText(/^This (page|report|link) (is for|c)/);
    await page.waitForLoadState("networkidle");
    expect(new URL(page.url()).pathname).toBe(new URL(address).pathname);
    await expectAccessible(page, route);
    for (const [state, reach] of Object.entries(states)) {
      await reach(page);
      await expectAccessible(page, `${route}, ${state}`);
    }
    expect(faults).toEqual([]);
  });
}

test("the policy is in force, and a violation of it would be seen", async ({ page }) => {
  const faults = await watchForFaults(page);
  await page.goto(server.url);
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("style"), { textContent: "a{}" })),
  );
  await expect.poll(() => faults).toEqual([expect.stringContaining("style-src")]);
});

test("a fault that axe knows would be seen", async ({ page }) => {
  await page.goto(server.url);
  await page.getByRole("heading", { level: 1 }).evaluate((heading) => heading.after(document.createElement("button")));
  expect((await axeViolations(page)).map(({ id }) => id)).toContain("button-name");
});
