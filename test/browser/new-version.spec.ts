import { expect, type Page, test } from "@playwright/test";
import { visit } from "../support/browser.ts";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let supplier: Person;
let reportUrl: string;

test.beforeAll(async () => {
  server = await startServer({ assets: true });
  supplier = await createPerson(server, "supplier");
  const { link } = await sealReport(await createPerson(server, "investor"), supplier);
  reportUrl = link.uploadUrl;
});
test.afterAll(() => server.stop());

/**
 * Until the page is loaded a second time, scripts with this name are gone. The server answers with the app's page in
 * their place, as Cloudflare does. After a deploy, that page also names another entry script.
 */
async function removeScript(page: Page, name: string, { deployed }: { deployed: boolean }) {
  const html = await (await fetch(server.url)).text();
  const body = deployed ? html.replace(/(type="module"[^>]* src="[^"]+)"/, '$1?newer"') : html;
  const seen = { loads: 0 };
  page.on("request", (request) => request.isNavigationRequest() && seen.loads++);
  await page.route(
    ({ pathname }) => pathname === "/" || new RegExp(`^/assets/${name}-[\\w-]{8}\\.js$`).test(pathname),
    (route) => (seen.loads > 1 ? route.continue() : route.fulfill({ contentType: "text/html", body })),
  );
  return seen;
}

test("a tab from before a deploy reloads once when the sealed report needs a script that is gone", async ({ page }) => {
  const seen = await removeScript(page, "report", { deployed: true });
  await visit(page, reportUrl, supplier);
  await expect.poll(() => seen.loads).toBe(2);
  await expect(page.getByRole("heading", { name: "Assessment" })).toBeVisible();
  expect(seen.loads).toBe(2);
});

test("a script that fails without a deploy shows the error, and starts no loop of reloads", async ({ page }) => {
  const seen = await removeScript(page, "report", { deployed: false });
  await visit(page, reportUrl, supplier);
  await expect(page.getByRole("heading", { name: "This page could not be shown" })).toBeVisible();
  await page.waitForLoadState("networkidle");
  expect(seen.loads).toBe(1);
});

test("a preload that fails after a deploy leaves a half-filled form alone", async ({ page }) => {
  const seen = await removeScript(page, "forgot-password-page", { deployed: true });
  await visit(page, `${server.url}/sign-in`, null);
  await page.getByLabel("Email").first().fill("half@example");
  await page.locator('a[href^="/forgot-password"]').hover();
  await expect(page.getByText("Aletheia has been updated")).toBeVisible();
  await expect(page.getByLabel("Email").first()).toHaveValue("half@example");
  expect(seen.loads).toBe(1);
});
