import { Check } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { STANDARDS } from "../../src/core/assessment/scoring/gri.ts";
import { formatNumber, formatShare } from "../../src/core/metrics/format.ts";
import type { PortfolioSupplier } from "../../src/features/portfolio/schemas.ts";
import { Card } from "../ui/card.tsx";
import { cn } from "../ui/cn.ts";
import { Select } from "../ui/input.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../ui/table.tsx";
import { ListFooter, ListToolbar, PINNED, SortHead, SupplierHead } from "./supplier-list.tsx";
import { useSupplierList } from "./use-supplier-list.ts";

function covers({ coveredStandards }: PortfolioSupplier, code: string): boolean {
  return coveredStandards.includes(`GRI ${code}`);
}

export function CoverageMap({ suppliers }: { suppliers: PortfolioSupplier[] }): ReactNode {
  const [lacking, setLacking] = useState("");
  const list = useSupplierList(
    useMemo(() => suppliers.filter((supplier) => !lacking || !covers(supplier, lacking)), [suppliers, lacking]),
  );
  return (
    <Card>
      <ListToolbar list={list}>
        <Select aria-label="Suppliers shown" value={lacking} onChange={(event) => setLacking(event.target.value)}>
          <option value="">All suppliers</option>
          {STANDARDS.map(({ code, title }) => (
            <option key={code} value={code}>
              Nothing on {title.toLowerCase()}
            </option>
          ))}
        </Select>
      </ListToolbar>
      <Table label="GRI standards that each supplier's report covers">
        <TableHeader>
          <TableRow>
            <SortHead list={list} name="supplier" className={PINNED}>
              Supplier
            </SortHead>
            {STANDARDS.map(({ code, title }) => (
              <TableHead key={code} className="w-[9%] whitespace-nowrap text-center">
                {title}
                <span className="block font-normal">GRI {code}</span>
              </TableHead>
            ))}
            <SortHead list={list} name="covered" rank={({ coveredStandards }) => coveredStandards.length}>
              Covered
            </SortHead>
          </TableRow>
        </TableHeader>
        <TableBody>
          <TableRow className="*:bg-muted">
            <TableHead scope="row" className={cn(PINNED, "bg-muted font-semibold")}>
              Whole portfolio
            </TableHead>
            {STANDARDS.map(({ code }) => {
              const count = suppliers.filter((supplier) => covers(supplier, code)).length;
              return (
                <TableCell key={code} numeric className="text-center">
                  <span className="font-semibold">{formatShare(count / suppliers.length)}</span>
                  <span className="block text-muted-foreground text-xs">
                    {formatNumber(count)} of {formatNumber(suppliers.length)}
                  </span>
                </TableCell>
              );
            })}
            <TableCell />
          </TableRow>
          {list.rows.map((supplier) => (
            <TableRow key={supplier.reportId}>
              <SupplierHead supplier={supplier} />
              {STANDARDS.map(({ code }) => (
                <Mark key={code} covered={covers(supplier, code)} />
              ))}
              <TableCell numeric>
                {supplier.coveredStandards.length} of {STANDARDS.length}
              </TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <ListFooter list={list} />
    </Card>
  );
}

function Mark({ covered }: { covered: boolean }): ReactNode {
  const look = covered ? "bg-primary-soft text-primary" : "text-muted-foreground";
  return (
    <TableCell className="px-0.5 py-1">
      <span className={cn("grid h-7 place-items-center rounded", look)}>
        <span aria-hidden>{covered ? <Check className="size-4" /> : "–"}</span>
        <span className="sr-only">{covered ? "Covered" : "Not covered"}</span>
      </span>
    </TableCell>
  );
}
