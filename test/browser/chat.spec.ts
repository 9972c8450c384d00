import { expect, type Page, test } from "@playwright/test";
import { type GeminiStandIn, startGemini } from "../stand-ins/gemini.ts";
import { expectAccessible, visit, watchForFaults } from "../support/browser.ts";
import { createPerson, type Person, sealReport } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let gemini: GeminiStandIn;
let server: TestServer;
let investor: Person;
let supplier: Person;

test.beforeAll(async () => {
  gemini = await startGemini();
  server = await startServer({ assets: true, settings: gemini.settings });
  [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
});
test.afterAll(() => Promise.all([server.stop(), gemini.stop()]));

async function openChat(page: Page) {
  const { id } = await sealReport(investor, supplier);
  await visit(page, `${server.url}/reports/${id}`, investor);
  const chat = page.getByRole("region", { name: "Chat about this report" });
  const ask = async (question: string) => {
    await chat.getByLabel("Your question").fill(question);
    await chat.getByRole("button", { name: "Send" }).click();
  };
  return { chat, ask };
}

test("two turns with a chart and a citation, which survive a reload", async ({ page }) => {
  const faults = await watchForFaults(page);
  const foreign: string[] = [];
  page.on("request", (request) => request.url().startsWith(server.url) || foreign.push(request.url()));
  const { chat, ask } = await openChat(page);
  const gate = Promise.withResolvers<void>();
  gemini.script(
    "chat",
    { calls: [{ name: "generate_chart", args: { metrics: ["ghg.scope1"] } }] },
    { text: ["Scope 1 **fell 8.3%**, to 1,100 tCO2e in 2024 [D2]. ", "That is progress."], wait: gate.promise },
    {
      text: `| Year | Water |\n|---|---|\n| 2024 | 50,500 m³ [D5] |\n\nPeers draw 77,000 m³. ![x](${gemini.settings.GEMINI_BASE_URL}/x.png)
<img src=x onerror="document.title='run'"> [More](javascript:alert(document.title)) at ${gemini.settings.GEMINI_BASE_URL.replace(/127.*/, "localhost")}`,
    },
  );

  await chat.getByRole("button", { name: "Chart Scope 1 emissions over the years." }).click();
  await expect(chat.locator("strong")).toHaveText("fell 8.3%");
  await expect(chat.locator("canvas")).toBeVisible();
  await expect(chat.getByText("Writing…")).toBeVisible();
  gate.resolve();
  await expect(chat.getByText("That is progress.")).toBeVisible();
  await ask("And water?");
  await expect(chat.locator("mark")).toHaveText("77,000 m³ (unverified)");
  await expect(chat.getByRole("cell", { name: /50,500/ })).toBeVisible();
  await expect(chat.locator("img, a, script")).toHaveCount(0);

  await page.reload();
  await expect(chat.getByRole("article")).toHaveCount(2);
  await chat.getByRole("button", { name: "Show as table" }).click();
  await expect(chat.getByRole("row", { name: "2023 1,200" })).toBeVisible();
  await chat.getByRole("button", { name: "Show D5 in the table" }).click();
  await expect(page.getByRole("dialog")).toContainText("D5");
  await expect(page.getByRole("dialog").getByText("50500").first()).toBeInViewport();
  await page.keyboard.press("Escape");
  await expectAccessible(page, "the chat");
  expect({ faults, foreign, rejections: gemini.rejections }).toEqual({ faults: [], foreign: [], rejections: [] });
});

test("no fault loses a question, and conversations can be begun, reopened and deleted", async ({ page }) => {
  const { chat, ask } = await openChat(page);
  await page.route("**/api/chat", (route) => route.abort(), { times: 1 });
  await ask("Is it good?");
  await expect(chat.getByRole("alert")).toContainText("could not be reached");
  await expect(chat.getByLabel("Your question")).toHaveValue("Is it good?");

  const gate = Promise.withResolvers<void>();
  gemini.script("chat", { status: 429, retryDelay: "40s" }, { text: ["Well. ", "Mostly."], wait: gate.promise });
  await chat.getByLabel("Your question").press("Enter");
  await expect(chat.getByRole("alert")).toContainText("Try again in 40 seconds");
  await chat.getByRole("button", { name: "Try again" }).click();
  await expect(chat.getByText("Well.")).toBeVisible();
  await page.reload();
  await expect(chat.getByText("Thinking…")).toBeVisible();
  gate.resolve();
  await expect(chat.getByRole("article")).toHaveText([/Is it good\?.*Well\. Mostly\./]);

  await chat.getByRole("button", { name: "New conversation" }).click();
  await ask("Another matter");
  await expect(chat.getByRole("article")).toHaveText([/Another matter.*came to/]);
  await chat.getByRole("button", { name: "Your conversations" }).click();
  await page.getByRole("menuitem", { name: "Is it good?" }).click();
  await expect(chat.getByText("Mostly.")).toBeVisible();
  await chat.getByRole("button", { name: "Your conversations" }).click();
  await page.getByRole("menuitem", { name: "Delete this conversation" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(chat.getByRole("article")).toHaveCount(0);
  await page.reload();
  await expect(chat.getByRole("article")).toHaveText([/Another matter/]);
});

test("without a key, the report says so, and shows no chat and no setting's name", async ({ page }) => {
  await server.redeploy({ GEMINI_API_KEY: "" });
  const { chat } = await openChat(page);
  await expect(page.getByText("Gemini's summary and chat are not configured")).toBeVisible();
  await expect(chat).toHaveCount(0);
  await expect(page.getByText("GEMINI_API_KEY")).toHaveCount(0);
});
