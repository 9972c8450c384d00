import { METRICS } from "../../src/core/metrics/catalogue.ts";
import { createLink, type Person } from "./client.ts";

type Given = number | [value: number, unit: string];

/** Seals a report whose figures were typed in. Money is in euros unless a unit is given. */
export async function reportingCompany(
  investor: Person,
  supplier: Person,
  name: string,
  figures: Record<string, Given>,
  period = "2025",
) {
  const entries = Object.entries(figures).map(([metric, given]) => {
    const [value, unit = METRICS[metric].unit.replace("currency", "EUR")] = [given].flat();
    return { metric, period, value, unit };
  });
  const link = await createLink(investor, { supplierName: name, period });
  const sealed = await supplier.post(`/api/upload/${link.token}`, { confirmations: { entries } });
  if (sealed.status !== 200) throw new Error(`Not sealed: ${JSON.stringify(sealed.body)}`);
  return { id: link.companyId as string, reportId: sealed.body.upload.id as string };
}

export async function addCompany(investor: Person, name: string, details = {}): Promise<string> {
  return (await investor.post("/api/companies", { name, ...details })).body.company.id;
}

/** Saves a position for 2025 in euros, unless it says otherwise. */
export async function hold(investor: Person, companyId: string, position: Record<string, unknown>) {
  const body = { period: "2025", currency: "EUR", ...position };
  const saved = await investor.post(`/api/companies/${companyId}/positions`, body);
  if (saved.status !== 200) throw new Error(`Not saved: ${JSON.stringify(saved.body)}`);
  return saved.body.position;
}
