import { verifyReceipt } from "../../src/core/proof/verify.ts";
import { TABLE } from "./client.ts";
import type { TestServer } from "./server.ts";

/** The steps that did not pass, by id. */
export async function unpassedSteps(receipt: object, trust = {}, content: string = TABLE) {
  const { steps } = await verifyReceipt(JSON.stringify(receipt), Buffer.from(content), trust);
  return Object.fromEntries(steps.filter((step) => step.status !== "passed").map((step) => [step.id, step.detail]));
}

/** As the superuser, who can switch off the triggers that guard sealed rows. */
export function tamper(server: TestServer, statements: string) {
  return server.sql(`set session_replication_role = replica; ${statements}`);
}
