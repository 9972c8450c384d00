import { randomUUID } from "node:crypto";
import { withClient } from "../local/database.ts";

export const DEMO_PASSWORD = "aletheia-demo";

export const DEMO_ACCOUNTS = [
  { email: "investor@example.com", name: "Demo Investor", role: "investor", organisation: "Example Capital" },
  { email: "investor2@example.com", name: "Second Investor", role: "investor", organisation: "Sample Partners" },
  { email: "supplier@example.com", name: "Demo Supplier", role: "supplier", organisation: "Example Fasteners" },
  { email: "supplier2@example.com", name: "Second Supplier", role: "supplier", organisation: "Sample Textiles" },
  { email: "analyst@example.com", name: "Demo Analyst", role: "investor", organisation: null },
  { email: "auditor@example.com", name: "Demo Auditor", role: "investor", organisation: null },
  { email: "admin@example.com", name: "Demo Admin", role: null, organisation: null },
] as const;

/**
 * Inserts the demo accounts directly into the local database. The Worker has no code that creates them, so they cannot
 * exist on a deployed server.
 */
export async function addDemoAccounts(databaseUrl: string): Promise<void> {
  const { hashPassword } = await import("better-auth/crypto");
  const passwordHash = await hashPassword(DEMO_PASSWORD);
  await withClient(databaseUrl, async (client) => {
    for (const { email, name, role, organisation } of DEMO_ACCOUNTS) {
      await client.query(
        `with added as (
           insert into users (id, email, name, party, organisation, role, email_verified)
           values ($1, $2, $3, $4, $5, $6, true) on conflict (email) do nothing returning id)
         insert into accounts (id, user_id, account_id, provider_id, password)
         select id, id, id, 'credential', $7 from added`,
        [randomUUID(), email, name, role, organisation, role ? "user" : "admin", passwordHash],
      );
    }
  });
}
