import { defineConfig } from "vitest/config";

const patient = { testTimeout: 60_000, hookTimeout: 120_000, expect: { poll: { timeout: 20_000, interval: 100 } } };
const withServer = { ...patient, globalSetup: "test/support/global-setup.ts" };

export default defineConfig({
  test: {
    // Use all cores. Vitest would leave one free, but these tests spend much of their time waiting.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...patient,
          name: "unit",
          include: ["{src,cli,web,stack,scripts,test/reading,test/assessment}/**/*.test.{ts,tsx}"],
        },
      },
      { test: { ...withServer, name: "api", include: ["test/{api,faults}/**/*.test.ts"] } },
      { test: { ...withServer, name: "reference", include: ["test/reference/**/*.test.ts"] } },
      {
        test: { ...patient, name: "rehearsal", include: ["test/rehearsal/**/*.test.ts"], testTimeout: 600_000 },
      },
    ],
  },
});
