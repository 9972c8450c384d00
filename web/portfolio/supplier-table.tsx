import { Link } from "@tanstack/react-router";
import { CircleAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { METRICS } from "../../src/core/metrics/catalogue.ts";
import { formatNumber, formatUnit, plural } from "../../src/core/metrics/format.ts";
import type { Figure } from "../../src/features/companies/schemas.ts";
import { countsInTotal, whyLeftOut } from "../../src/features/counting/figures.ts";
import type { Portfolio, PortfolioSupplier, PortfolioTotal } from "../../src/features/portfolio/schemas.ts";
import { Badge } from "../ui/badge.tsx";
import { Card } from "../ui/card.tsx";
import { cn } from "../ui/cn.ts";
import { Select } from "../ui/input.tsx";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../ui/table.tsx";
import { columnSets, keyTotals, totalKey } from "./metric-groups.ts";
import { ListFooter, ListToolbar, PINNED, SortHead, SupplierHead } from "./supplier-list.tsx";
import { useSupplierList } from "./use-supplier-list.ts";

const KEY_FIGURES = "Key figures";

function isInTotal(figure: Figure | undefined): figure is Figure {
  return figure !== undefined && countsInTotal(figure);
}

const FILTERS: Record<string, (supplier: PortfolioSupplier) => boolean> = {
  "All suppliers": () => true,
  "With errors": ({ findings }) => findings.error > 0,
  "With errors or warnings": ({ findings }) => findings.error + findings.warning > 0,
  "Left out of a total": ({ figures }) => !Object.values(figures).every(isInTotal),
};

export function SupplierTable({ portfolio: { suppliers, totals, period } }: { portfolio: Portfolio }): ReactNode {
  const [topic, setTopic] = useState(KEY_FIGURES);
  const [filter, setFilter] = useState("All suppliers");
  const list = useSupplierList(useMemo(() => suppliers.filter((it) => FILTERS[filter]?.(it)), [suppliers, filter]));
  const topics = columnSets(totals);
  const columns = topics.get(topic) ?? keyTotals(totals);

  return (
    <Card>
      <ListToolbar list={list}>
        <Choice label="Suppliers shown" options={Object.keys(FILTERS)} value={filter} onChange={setFilter} />
        <Choice label="Metrics shown" options={[KEY_FIGURES, ...topics.keys()]} value={topic} onChange={setTopic} />
      </ListToolbar>
      <Table label={`Suppliers in ${period}`} className="[&_:is(td,th):not(:first-child,:last-child)]:px-2">
        <TableHeader>
          <TableRow>
            <SortHead list={list} name="supplier" className={PINNED}>
              Supplier
            </SortHead>
            <SortHead list={list} name="score" rank={({ esgScore }) => esgScore}>
              Score
            </SortHead>
            <SortHead list={list} name="findings" rank={({ findings }) => findings.error * 1000 + findings.warning}>
              Findings
            </SortHead>
            {columns.map((total) => (
              <SortHead
                key={totalKey(total)}
                list={list}
                name={totalKey(total)}
                rank={({ figures: { [total.metric]: figure } }) =>
                  isInTotal(figure) && figure.unit === total.unit ? figure.value : undefined
                }
              >
                {METRICS[total.metric].label
                  .replace(/^(Scope \d) emissions/, "$1")
                  .replace(/^Scope 3 category (\d+),/, "$1.")}
                <span className="block font-normal">
                  {total.unit === "currency" ? "no currency" : formatUnit(total.unit) || total.unit}
                </span>
              </SortHead>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          <TotalsRow columns={columns} suppliers={suppliers.length} />
          {list.rows.map((supplier) => (
            <TableRow key={supplier.reportId}>
              <SupplierHead supplier={supplier} />
              <TableCell numeric>{supplier.esgScore}</TableCell>
              <TableCell numeric>
                <Findings {...supplier.findings} />
              </TableCell>
              {columns.map((total) => (
                <FigureCell key={totalKey(total)} supplier={supplier} total={total} />
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
      <ListFooter list={list} />
      <ul className="border-t px-4 py-2 text-muted-foreground text-xs empty:hidden">
        {columns.map(
          ({ metric, caution }) =>
            caution && (
              <li key={metric}>{`${METRICS[metric].label}: ${caution.charAt(0).toLowerCase()}${caution.slice(1)}.`}</li>
            ),
        )}
      </ul>
    </Card>
  );
}

function Choice(props: {
  label: string;
  options: string[];
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  return (
    <Select
      aria-label={props.label}
      className="max-sm:flex-1"
      value={props.value}
      onChange={(event) => props.onChange(event.target.value)}
    >
      {props.options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </Select>
  );
}

/** The totals cover the whole portfolio, even when a search or a filter hides suppliers. */
function TotalsRow({ columns, suppliers }: { columns: PortfolioTotal[]; suppliers: number }): ReactNode {
  const detail = "block font-normal text-muted-foreground text-xs";
  return (
    <TableRow className="font-semibold *:bg-muted">
      <TableHead scope="row" className={cn(PINNED, "bg-muted font-semibold")}>
        Whole portfolio
        <span className={detail}>Suppliers counted</span>
      </TableHead>
      <TableCell colSpan={2} />
      {columns.map((total) => (
        <TableCell key={totalKey(total)} numeric>
          {total.method === "median" && <span className="font-normal text-muted-foreground text-xs">median </span>}
          {total.value === null ? "–" : formatNumber(total.value)}
          <span className={detail}>
            {formatNumber(total.suppliers)} of {formatNumber(suppliers)}
          </span>
        </TableCell>
      ))}
    </TableRow>
  );
}

function Findings({ error, warning, note }: PortfolioSupplier["findings"]): ReactNode {
  if (error + warning === 0)
    return <span className="text-muted-foreground">{note > 0 ? plural(note, "note") : "None"}</span>;
  return (
    <span className="inline-flex flex-col items-end gap-0.5">
      {error > 0 && <Badge tone="error">{plural(error, "error")}</Badge>}
      {warning > 0 && <Badge tone="warning">{plural(warning, "warning")}</Badge>}
    </span>
  );
}

function FigureCell({
  supplier: { reportId, figures },
  total,
}: {
  supplier: PortfolioSupplier;
  total: PortfolioTotal;
}): ReactNode {
  const figure = figures[total.metric];
  // Each currency has its own column, so leave this one empty if the figure is in another currency.
  if (!figure || (figure.unit ?? METRICS[total.metric].unit) !== total.unit) {
    return (
      <TableCell numeric className="text-muted-foreground">
        <span aria-hidden>–</span>
        <span className="sr-only">{figure ? "In another column" : "Not reported"}</span>
      </TableCell>
    );
  }
  const { value, months, severity, cell } = figure;
  const reason = whyLeftOut(figure);
  const caveat = reason && { noUnit: "no unit", partYear: plural(months ?? 12, "month") }[reason];
  return (
    <TableCell numeric className={cn(caveat && "text-muted-foreground", severity === "error" && "text-destructive")}>
      <Link
        to="/reports/$id"
        params={{ id: reportId }}
        search={{ cell }}
        preload={false}
        title={`Cell ${cell}${caveat ? ", left out of the total" : ""}`}
        className="hover:underline"
      >
        {severity === "error" && <CircleAlert role="img" aria-label="Fails a check:" className="mr-1 inline size-3" />}
        {formatNumber(value)}
      </Link>
      {caveat && <span className="block text-xs">{caveat}</span>}
    </TableCell>
  );
}
