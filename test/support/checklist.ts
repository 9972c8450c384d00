import { expect, type Page } from "@playwright/test";
import type { Person } from "./client.ts";

/** The checklist's row for a metric, or a line of the bills. */
export const row = (page: Page, name: string) => page.getByRole("listitem", { name, exact: true });

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

/** A number in the file beside the checklist. */
export const cell = (page: Page, address: string) => button(page, new RegExp(`, cell ${address}$`));

export async function openRow(page: Page, name: string) {
  const heading = row(page, name).getByRole("button", { name, exact: true });
  if ((await heading.getAttribute("aria-expanded")) === "false") await heading.click();
  return row(page, name);
}

export async function typeFigure(page: Page, name: string, text: string) {
  await (await openRow(page, name)).getByPlaceholder("Type the figure").fill(text);
  await page.keyboard.press("Enter");
}

export function expectSaved(page: Page) {
  return expect(page.getByText(/^(Saved|Score \d+)/)).toBeVisible();
}

export async function submit(page: Page) {
  await button(page, "Review and submit").click();
  await button(page, /^Submit( and publish)?$/).click();
  await expect(page.getByText("You are done.")).toBeVisible();
}

/** The figures of a link's sealed report for one year, as `{metric: "value unit origin"}`. */
export async function sealedFigures(investor: Person, token: string, period = "2025") {
  const { report } = (await investor.get(`/api/links/${token}`)).body;
  const facts = report.facts.filter((fact) => fact.period === period);
  return Object.fromEntries(
    facts.map((fact) => [fact.metric, `${Number(fact.value.toFixed(2))} ${fact.unit} ${fact.origin}`]),
  );
}
