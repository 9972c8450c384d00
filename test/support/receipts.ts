import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { TABLE } from "./client.ts";
import type { TestServer } from "./server.ts";

/** Verifies a receipt, and returns the status of each step that did not pass. */
export async function unpassedSteps(receipt: object, trust = {}, content: string = TABLE) {
  const { steps } = await verifyReceipt(JSON.stringify(receipt), Buffer.from(content), trust);
  return Object.fromEntries(steps.filter((step) => step.status !== "passed").map((step) => [step.id, step.detail]));
}

/** Runs SQL as the superuser, with the triggers that protect sealed rows turned off. */
export function tamper(server: TestServer, statements: string) {
  return server.sql(`set session_replication_role = replica; ${statements}`);
}
