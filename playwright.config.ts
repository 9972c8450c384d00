import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser.ts";

export default defineConfig({
  testDir: "test/browser",
  testMatch: "**/*.spec.ts",
  globalSetup: "./test/support/browser-setup.ts",
  forbidOnly: Boolean(process.env.CI),
  // Each test file starts its own server. Tests mostly wait, so two files run at once.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: { launchOptions: { executablePath: findBrowser() }, screenshot: "only-on-failure" },
});
