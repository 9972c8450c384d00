import { expect, test } from "@playwright/test";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { axeViolations, downloadFrom, expectAccessible, visit } from "../support/browser.ts";
import { createPerson, fileForm, type Person, sealReport, TABLE } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
let lighthouse: LighthouseStandIn;
let investor: Person;
let supplier: Person;
test.beforeAll(async () => {
  lighthouse = await startLighthouse();
  server = await startServer({ assets: true, settings: lighthouse.settings });
  [investor, supplier] = [await createPerson(server, "investor"), await createPerson(server, "supplier")];
});
test.afterAll(() => Promise.all([server.stop(), lighthouse.stop()]));

test("a stranger verifies a receipt, and no request carries it or the file", async ({ page }) => {
  const { id, answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await sealReport(investor, supplier);
  // Wait for the page to request the keys, which shows that it is ready to accept a dropped file.
  await Promise.all([page.waitForResponse("**/api/log/keys"), page.goto(`${server.url}/verify`)]);
  const requests: string[] = [];
  page.on("request", (request) => {
    const line = `${request.method()} ${request.url().replace(server.url, "")}`;
    if (!/^GET \/(favicon\.svg|assets\/[\w-]+\.woff2)$/.test(line)) requests.push(line);
  });

  await page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries({ "table.csv": TABLE, "receipt.json": JSON.stringify(answer.receipt) }),
  );
  await expect(page.getByRole("heading", { name: "This is the file that was sealed" })).toBeVisible();
  await page.getByText("How it was checked").click();
  await expect(page.getByText("Passed", { exact: true })).toHaveCount(5);
  expect(requests).toEqual([]);

  await page.getByRole("button", { name: "Check for a correction" }).click();
  await expect(page.getByText("It is the latest version")).toBeVisible();
  await page.getByText("How it was checked").click();
  await expect(page.getByText("starts with exactly the receipt's log")).toBeVisible();
  expect(await axeViolations(page)).toEqual([]);

  const edited = { name: "table.csv", mimeType: "text/csv", buffer: Buffer.from(TABLE.replace("1100", "1000")) };
  await page.getByLabel("File", { exact: true }).setInputFiles(edited);
  await expect(page.getByRole("alert")).toContainText("This is not the file that was sealed");
  await expect(page.getByText(id)).toBeHidden();
  expect(requests).toEqual([
    "GET /api/log/keys",
    "GET /api/log/checkpoint",
    "GET /api/log/consistency?from=1&to=2",
    "POST /api/log/standing",
  ]);
});

test("a superseded report is named as such once the holder asks, and an edited receipt is not trusted", async ({
  page,
}) => {
  const { id, answer } = await sealReport(investor, supplier);
  const { link } = (await investor.post(`/api/reports/${id}/correction`, { note: "Check Scope 1." })).body;
  await supplier.post(`/api/upload/${link.token}`, fileForm(TABLE.replace("1100", "1000")));
  await page.goto(`${server.url}/verify`);
  const choose = (label: string, text: string) =>
    page
      .getByLabel(label, { exact: true })
      .setInputFiles({ name: label, mimeType: "text/plain", buffer: Buffer.from(text) });
  await choose("Receipt", JSON.stringify(answer.receipt));
  await choose("File", TABLE);
  await page.getByRole("button", { name: "Check for a correction" }).click();
  await expect(page.getByRole("heading", { name: "This file was sealed, but it has been superseded" })).toBeVisible();
  await expectAccessible(page, "a verdict");

  await choose("Receipt", JSON.stringify(answer.receipt).replace("table.csv", "other.csv"));
  await expect(page.getByRole("alert")).toContainText("Do not trust this receipt");
});

test("the report shows a mismatch, retries the pin, gives the receipt, and turns red after tampering", async ({
  page,
}) => {
  lighthouse.behaviour.cid = "other-bytes";
  const { id, answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await visit(page, `${server.url}/reports/${id}`, investor);
  await expect(page.getByText("Wrong copy")).toBeVisible();
  lighthouse.reset();
  await page.getByRole("button", { name: "Retry pinning" }).click();
  await expect(page.getByText("Pinned", { exact: true })).toBeVisible();

  const receipt = await downloadFrom(page.getByRole("link", { name: "Receipt", exact: true }));
  expect(JSON.parse(receipt.toString())).toEqual(answer.receipt);

  await (await server.bucket("SEALED")).put(`originals/${id}`, TABLE.replace("1100", "1000"));
  await server.runCron();
  await page.reload();
  await expect(page.getByRole("alert").filter({ hasText: "failed its audit" })).toContainText("sealed hash");
});
