import { expect, test } from "@playwright/test";
import { resendStandIn } from "../stand-ins/resend.ts";
import { expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createPerson } from "../support/client.ts";
import { fundWithConcerns } from "../support/overview.ts";
import { startServer, type TestServer } from "../support/server.ts";
import { addColleague } from "../support/teams.ts";

const resend = resendStandIn();
let server: TestServer;

test.beforeAll(async () => {
  server = await startServer({ assets: true, settings: resend.settings, outbound: resend.outbound });
});
test.afterAll(() => server.stop());

test("the portfolio opens on what needs attention, and asks for what is missing", async ({ page }) => {
  const faults = await watchForFaults(page);
  const { investor } = await fundWithConcerns(server);
  await visit(page, `${server.url}/investor/portfolio`, investor);
  const footprint = page.getByRole("region", { name: "Footprint" });
  await expect(footprint).toContainText(/152 tCO₂e.*Covers 20% of your investments.*Not comparable with 2024/);
  await expect(page.getByRole("region", { name: "Response rate" })).toContainText("75%");
  const items = page.getByRole("region", { name: "Needs attention" }).getByRole("listitem");
  await expect(items.first()).toContainText("Reported 1 work-related death.");
  await expectAccessible(page, "the overview");

  await page.getByRole("button", { name: "Ask for what is missing" }).click();
  await page.getByRole("checkbox", { name: /Partial Foods/ }).uncheck();
  await expectAccessible(page, "asking for what is missing");
  await page.getByRole("button", { name: "Send 1 request" }).click();
  await expect(page.getByRole("dialog")).toContainText("1 request was made");
  await expect.poll(() => resend.to("silent@example.com")).toHaveLength(1);
  await page.getByRole("link", { name: "Unknown Yard" }).last().click();
  await expect(page.getByLabel("Supplier", { exact: true })).toHaveValue("Unknown Yard");

  await page.getByRole("link", { name: "Portfolio" }).first().click();
  await expect(items.nth(1)).toContainText("It has been asked");
  await page.getByRole("link", { name: "See the request: Late Freight" }).click();
  await expect(page.getByRole("row")).toHaveText([/Supplier/, /Late Freight/]);

  await visit(page, `${server.url}/investor/portfolio?ask=missing`, await addColleague(server, investor, "viewer"));
  await expect(items).toHaveCount(6);
  await expect(
    page
      .getByRole("main")
      .getByRole("button")
      .or(page.getByRole("link", { name: /^Ask/ })),
  ).toHaveCount(0);
  expect(faults).toEqual([]);
});

test("a new investor is shown the first steps, and a saved link to the earlier page still leads to the figures", async ({
  page,
}) => {
  await visit(page, `${server.url}/investor/portfolio`, await createPerson(server, "investor"));
  await expect(page.getByRole("heading", { name: "Three steps to your footprint" })).toBeVisible();
  await page.goto(`${server.url}/investor/portfolio?period=2024&view=totals&metric=ghg.scope1`);
  await expect(page).toHaveURL(`${server.url}/investor/portfolio/figures?period=2024&view=totals&metric=ghg.scope1`);
});
