import { cellOf } from "../../core/assessment/figures/figures.ts";
import type { Origin, Severity, Source } from "../../core/reading/model/types.ts";
import type { CompanyView, Figure } from "./schemas.ts";
import type { Company } from "./tables.ts";

export function viewCompany(company: Company): CompanyView {
  const { id, name, contacts, country, sector, reference, tags, archivedAt, createdAt } = company;
  const times = { archivedAt: archivedAt?.toISOString() ?? null, createdAt: createdAt.toISOString() };
  return { id, name, contacts, country, sector, reference, tags, ...times };
}

export function companyPath({ id }: { id: string }): string {
  return `/investor/companies/${id}`;
}

export interface FigureRow {
  reportId: string;
  value: number;
  unit: string | null;
  months: number | null;
  severity: Severity | null;
  origin: Origin;
  sources: Source[];
}

export function viewFigure({ reportId, value, unit, months, severity, origin, sources: [source] }: FigureRow): Figure {
  const cell = source ? cellOf(source) : "";
  return { value, unit, months: months ?? undefined, severity: severity ?? undefined, cell, reportId, origin };
}
