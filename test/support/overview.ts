import { createLink, createPerson, fileForm, type Person, sealReport } from "./client.ts";
import { makeOverdue } from "./links.ts";
import type { TestServer } from "./server.ts";

const table = (...rows: string[]) => ["Metric,Unit,2024,2025", ...rows].join("\n");
const SCOPE2 = "Scope 2 emissions (location-based),tCO2e,100,100";
const REVENUE = "Revenue,EUR,10000000,10000000";

/** A lender with six borrowers, each in another state. The loans for 2025 add up to EUR 10 million. */
export async function fundWithConcerns(server: TestServer) {
  const investor = await createPerson(server, "investor", { organisation: "Sample Capital" });
  const supplier = await createPerson(server, "supplier");
  const ids: Record<string, string> = {};
  async function lend(name: string, companyId: string, amount: number, periods = [2025]) {
    ids[name] = companyId;
    for (const period of periods) {
      const position = { period, kind: "loan", amount, currency: "EUR", companyValue: 10_000_000 };
      await investor.post(`/api/companies/${companyId}/positions`, position);
    }
  }
  const terms = (supplierName: string) => ({ supplierName, supplierEmail: supplier.email, period: 2025 });
  const reports = {
    "Fatal Works": table("Scope 1 emissions,tCO2e,400,400", SCOPE2, REVENUE, "Work-related fatalities,number,0,1"),
    "Rising Mills": table("Scope 1 emissions,tCO2e,400,900", SCOPE2, REVENUE),
  };
  for (const [name, content] of Object.entries(reports)) {
    const { link } = await sealReport(investor, supplier, content, terms(name));
    await lend(name, link.companyId, 1_000_000, [2024, 2025]);
  }
  const metrics = ["ghg.scope1", "ghg.scope2", "ghg.scope3", "waste.generated"];
  const partial = await createLink(investor, { ...terms("Partial Foods"), metrics });
  const confirmations = JSON.stringify({
    unavailable: [{ metric: "ghg.scope3", period: "2025", reason: "Not measured" }],
  });
  const content = table("Scope 1 emissions,tCO2e,50,50", REVENUE);
  await supplier.post(`/api/upload/${partial.token}`, fileForm(content, "table.csv", { confirmations }));
  await lend("Partial Foods", partial.companyId, 400_000);
  const late = await createLink(investor, { ...terms("Late Freight"), acceptLate: true });
  await makeOverdue(server, late);
  await lend("Late Freight", late.companyId, 1_500_000);
  await lend("Silent Steel", await addCompany(investor, "Silent Steel", ["silent@example.com"]), 6_000_000);
  await lend("Unknown Yard", await addCompany(investor, "Unknown Yard", []), 100_000);
  return { investor, supplier, ids };
}

async function addCompany(investor: Person, name: string, contacts: string[]): Promise<string> {
  return (await investor.post("/api/companies", { name, contacts })).body.company.id;
}
