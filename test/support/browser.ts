import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import type { Person } from "./client.ts";

/** Opens a page as this person, or signed out, without going through the sign-in form. */
export async function visit(page: Page, url: string, person: Person | null) {
  await page.context().clearCookies();
  if (person) {
    const [name = "", value = ""] = person.cookie.split("=");
    await page.context().addCookies([{ name, value, url: new URL(url).origin }]);
  }
  await page.goto(url);
}

export function chooseFile(page: Page, content: string | Buffer, name = "table.csv") {
  return page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
}

export async function downloadFrom(control: Locator) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

/** Collects what the page throws, and what its Content Security Policy blocks. */
export async function watchForFaults(page: Page) {
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.exposeFunction("reportViolation", (violation: string) => faults.push(violation));
  await page.addInitScript(`addEventListener("securitypolicyviolation", (event) =>
    reportViolation(event.violatedDirective + " blocked " + event.blockedURI + " in " + event.sourceFile))`);
  return faults;
}

const AXE = createRequire(import.meta.resolve("@axe-core/playwright")).resolve("axe-core/axe.min.js");

/** Runs axe directly. AxeBuilder sends axe's 1 MB of source twice for each run, and times out after a second. */
export async function axeViolations(page: Page) {
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(readFileSync(AXE, "utf8"));
  const axe = new AxeBuilder({ page, axeSource: ";" }).setLegacyMode().options({ resultTypes: ["violations"] });
  return (await axe.analyze()).violations;
}

/** Runs the accessibility checks on the current page: in the light theme at desktop size, then dark at phone size. */
export async function expectAccessible(page: Page, name: string) {
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 375],
  ] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height: 800 });
    await expect(page.locator("html")).toHaveCSS("color-scheme", colorScheme);
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    const violations = await axeViolations(page);
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect
      .soft(
        serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
        `${name}, ${colorScheme}`,
      )
      .toEqual([]);
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), `${name} fits ${width} px`)
      .toBeLessThanOrEqual(width);
  }
  await page.setViewportSize({ width: 1280, height: 800 });
}
