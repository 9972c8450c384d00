import { gzipSync } from "node:zlib";
import { expect, type Page, test } from "@playwright/test";
import { visit } from "../support/browser.ts";
import { createLink, createPerson, type Person } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

const BUDGET_BYTES = 170_000;

let server: TestServer;
let investor: Person;
let supplier: Person;

test.beforeAll(async () => {
  server = await startServer({ assets: true, settings: { GEMINI_API_KEY: "never-used" } });
  investor = await createPerson(server, "investor");
  supplier = await createPerson(server, "supplier");
});
test.afterAll(() => server.stop());

/** The gzipped size of all scripts that a page loads until it is idle, including lazily loaded ones. */
async function gzippedScripts(page: Page, path: string, person: Person | null, shown: string) {
  const sizes: Promise<number>[] = [];
  page.on("response", (response) => {
    if (new URL(response.url()).pathname.endsWith(".js"))
      sizes.push(response.body().then((body) => gzipSync(body).length));
  });
  await visit(page, server.url + path, person);
  await expect(page.getByText(shown, { exact: true })).toBeVisible();
  await page.waitForLoadState("networkidle");
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  console.log(`${test.info().title}: ${(total / 1000).toFixed(1)} KB in ${sizes.length} scripts`);
  expect(sizes.length).toBeGreaterThan(2);
  return total;
}

test.describe("at most 170 KB of gzipped JavaScript", () => {
  test("the landing page, signed out", async ({ page }) => {
    expect(await gzippedScripts(page, "/", null, "Create an account")).toBeLessThanOrEqual(BUDGET_BYTES);
  });
  test("the landing page, signed in", async ({ page }) => {
    expect(await gzippedScripts(page, "/", investor, "Open your dashboard")).toBeLessThanOrEqual(BUDGET_BYTES);
  });
  test("a link's upload form", async ({ page }) => {
    const { token } = await createLink(investor);
    expect(await gzippedScripts(page, `/upload/${token}`, supplier, "Choose a file")).toBeLessThanOrEqual(BUDGET_BYTES);
  });
  test("the private check's form", async ({ page }) => {
    expect(await gzippedScripts(page, "/upload", supplier, "Choose a file")).toBeLessThanOrEqual(BUDGET_BYTES);
  });
});

test("D switches the theme outside text fields, and the choice is in force before the app loads", async ({ page }) => {
  const html = page.locator("html");
  await visit(page, `${server.url}/sign-in`, null);
  await page.getByLabel("Email").press("d");
  await expect(page.getByLabel("Email")).toHaveValue("d");
  await expect(html).toHaveCSS("color-scheme", "light");
  await page.getByRole("heading", { name: "Sign in" }).click();
  await page.keyboard.press("d");
  await expect(html).toHaveCSS("color-scheme", "dark");

  await page.route("**/assets/*.js", (route) => route.abort());
  await page.reload();
  await expect(html).toHaveCSS("color-scheme", "dark");
  await page.unrouteAll();
  await page.reload();
  await page.getByRole("button", { name: "System theme" }).click();
  await expect(html).toHaveCSS("color-scheme", "light");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(html).toHaveCSS("color-scheme", "dark");
});

test("a page for another role, and an unknown address, say so", async ({ page }) => {
  await visit(page, `${server.url}/investor/portfolio`, supplier);
  await expect(page.getByRole("heading", { name: "This page is for investors" })).toBeVisible();
  await page.goto(`${server.url}/no/such/page`);
  await expect(page.getByRole("heading", { name: "There is no such page" })).toBeVisible();
  await expect(page).toHaveTitle("Page not found · Aletheia");
});

test("on a phone, the menu leads to each page and signs out", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await visit(page, server.url, await createPerson(server, "supplier"));
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  await page.getByRole("link", { name: "Private check", exact: true }).click();
  await expect(page).toHaveTitle("Private check · Aletheia");
  await page.getByRole("button", { name: "Menu", exact: true }).click();
  await page.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("link", { name: "Sign in" })).toBeVisible();
  await page.goto(`${server.url}/upload`);
  await expect(page).toHaveURL(`${server.url}/sign-in?next=%2Fupload`);
});

test("a session that ends elsewhere leads to sign-in, with the way back", async ({ page }) => {
  const person = await createPerson(server, "investor");
  await visit(page, `${server.url}/upload`, person);
  await expect(page.getByText("None yet")).toBeVisible();
  await server.sql("delete from sessions where user_id = $1", [person.id]);
  await page.getByRole("link", { name: "Portfolio" }).click();
  await expect(page).toHaveURL(`${server.url}/sign-in?next=%2Finvestor%2Fportfolio`);
});

test("a button that waits for a slow server keeps the focus, and ignores a second press", async ({ page }) => {
  const person = await createPerson(server, "investor");
  await visit(page, `${server.url}/investor/request`, person);
  const gate = Promise.withResolvers<void>();
  let requests = 0;
  await page.route("**/api/links", async (route) => {
    requests += 1;
    await gate.promise;
    await route.fulfill({ status: 503 });
  });
  const button = page.getByRole("button", { name: "Create a link" });
  await button.press("Enter");
  await expect(button).toBeDisabled();
  await page.keyboard.press("Enter");
  gate.resolve();
  await expect(page.getByRole("alert")).toContainText("status 503");
  await expect(button).toBeFocused();
  expect(requests).toBe(1);
});
