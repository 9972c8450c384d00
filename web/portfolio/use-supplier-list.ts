import { useMemo, useState } from "react";
import type { PortfolioSupplier } from "../../src/features/portfolio/schemas.ts";

export const PAGE_SIZE = 50;

/** A column to sort by. Suppliers for which `rank` is undefined come last in both directions. */
export interface Order {
  name: string;
  rank?: (supplier: PortfolioSupplier) => number | undefined;
  descending: boolean;
}

export interface SupplierList {
  rows: PortfolioSupplier[];
  matches: number;
  start: number;
  search: string;
  order: Order;
  setSearch: (text: string) => void;
  setOrder: (order: Order) => void;
  setStart: (start: number) => void;
}

/** Lower case without accents, for comparing names. */
export function normalise(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Without `rank`, the order is by name. The server has already sorted them that way. */
function sorted(suppliers: PortfolioSupplier[], { rank, descending }: Order): PortfolioSupplier[] {
  if (!rank) return descending ? suppliers.toReversed() : suppliers;
  const ranked = suppliers.filter((supplier) => rank(supplier) !== undefined);
  ranked.sort((a, b) => ((rank(a) ?? 0) - (rank(b) ?? 0)) * (descending ? -1 : 1));
  return [...ranked, ...suppliers.filter((supplier) => rank(supplier) === undefined)];
}

/** Searches, sorts and pages the suppliers in the browser, so that only one page of rows is rendered. */
export function useSupplierList(suppliers: PortfolioSupplier[]): SupplierList {
  const [search, setSearch] = useState("");
  const [order, setOrder] = useState<Order>({ name: "supplier", descending: false });
  const found = useMemo(() => {
    const wanted = normalise(search.trim());
    const named = suppliers.filter((it) => normalise(`${it.supplierName}\n${it.requestedAs ?? ""}`).includes(wanted));
    return sorted(named, order);
  }, [suppliers, search, order]);
  // The page number is stored with the list that it belongs to, so a new search, filter or order returns to page one.
  const [page, setPage] = useState({ of: found, start: 0 });
  const start = page.of === found ? page.start : 0;
  const setStart = (next: number): void => setPage({ of: found, start: next });
  return {
    rows: found.slice(start, start + PAGE_SIZE),
    matches: found.length,
    start,
    search,
    order,
    setSearch,
    setOrder,
    setStart,
  };
}
