// The made-up fund of investor@example.com: its team, its companies and what it holds in them.
import type { PositionKind } from "../../src/core/frameworks/holdings/types.ts";

export const FUND_OWNER = "investor@example.com";

export const COLLEAGUES = { "analyst@example.com": "member", "auditor@example.com": "viewer" } as const;

/** What one unit of each currency is worth in euros. These are round numbers, not real rates. */
export const RATES = { GBP: 1.2, USD: 0.9 };

/**
 * Money is in millions. `value` is the company's value. `revenue` is given only where the company does not report it.
 */
export type FundCompany = [
  name: string,
  country: string,
  sector: string,
  tag: string,
  position: { kind: PositionKind; amount: number; currency?: string; value?: number; revenue?: number },
];

// biome-ignore format: a table reads better than wrapped calls
export const COMPANIES: FundCompany[] = [
  ["Example Castings", "DE", "24.51", "Fund I", { kind: "equity", amount: 34, value: 140 }],
  ["Sample Textiles", "PT", "13.20", "Fund I", { kind: "equity", amount: 22, value: 95 }],
  ["Beispiel Maschinenbau", "DE", "28.41", "Fund I", { kind: "equity", amount: 28, value: 110 }],
  ["Exemple Emballages", "FR", "17.21", "Fund I", { kind: "loan", amount: 12, value: 70, revenue: 96 }],
  ["Ejemplo Cerámica", "ES", "23.31", "Fund II", { kind: "loan", amount: 9, value: 64, revenue: 71 }],
  ["Dummy Freight", "US", "49.41", "Fund II", { kind: "loan", amount: 20, currency: "USD", value: 210 }],
  ["Notional Chemicals", "NL", "20.14", "Listed", { kind: "listed", amount: 18, value: 620 }],
  ["Specimen Electronics", "SE", "26.11", "Listed", { kind: "listed", amount: 25, value: 1150 }],
  ["Mock Foods", "IE", "10.89", "Fund II", { kind: "equity", amount: 11, value: 48, revenue: 58 }],
  ["Simulated Bakery", "GB", "10.71", "Fund II", { kind: "equity", amount: 3, currency: "GBP", value: 7 }],
  ["Illustrative Software", "DK", "62.01", "Fund II", { kind: "equity", amount: 14, value: 40 }],
  ["Fabricated Bricks", "PL", "23.32", "Fund I", { kind: "loan", amount: 8, value: 52 }],
  ["Hypothetical Cables", "IT", "27.32", "Fund I", { kind: "equity", amount: 19, value: 66, revenue: 74 }],
  ["Pretend Paper", "FI", "17.12", "Fund II", { kind: "loan", amount: 7, value: 88 }],
  ["Placeholder Plastics", "BE", "22.22", "Supplier", { kind: "purchases", amount: 1.4, revenue: 46 }],
  ["Imaginary Timber", "AT", "16.10", "Supplier", { kind: "purchases", amount: 0.6, revenue: 31 }],
  ["Fictional Glassworks", "CZ", "23.13", "Supplier", { kind: "purchases", amount: 0.9, revenue: 54 }],
];
