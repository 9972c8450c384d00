import { expect, test } from "@playwright/test";
import { type LighthouseStandIn, startLighthouse } from "../stand-ins/lighthouse.ts";
import { axeViolations, downloadFrom, visit } from "../support/browser.ts";
import { createPerson, type Person, sealReport, TABLE } from "../support/client.ts";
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
  const { answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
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
  await expect(page.getByText("The receipt holds for this file.")).toBeVisible();
  await expect(page.getByText("Passed", { exact: true })).toHaveCount(5);
  expect(requests).toEqual([]);

  await page.getByRole("button", { name: "Compare with today's log" }).click();
  await expect(page.getByText("starts with exactly the receipt's log")).toBeVisible();
  expect(await axeViolations(page)).toEqual([]);

  const edited = { name: "table.csv", mimeType: "text/csv", buffer: Buffer.from(TABLE.replace("1100", "1000")) };
  await page.getByLabel("File", { exact: true }).setInputFiles(edited);
  await expect(page.getByRole("alert")).toContainText("Failed: File hash");
  await expect(page.getByText("What was sealed")).toBeHidden();
  expect(requests).toEqual(["GET /api/log/keys", "GET /api/log/checkpoint", "GET /api/log/consistency?from=1&to=2"]);
});

test("the report shows a mismatch, retries the pin, gives the receipt, and turns red after tampering", async ({
  page,
}) => {
  lighthouse.behaviour.cid = "other-bytes";
  const { id, answer } = await sealReport(investor, supplier, TABLE, { visibility: "confidential" });
  await visit(page, `${server.url}/reports/${id}`, investor);
  await expect(page.getByText("CID mismatch")).toBeVisible();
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
