import type { ReactNode } from "react";
import { countryName } from "../../../src/core/companies/countries.ts";
import { sectorName } from "../../../src/core/companies/sectors.ts";
import { plural } from "../../../src/core/metrics/format.ts";
import type { CompanyList } from "../../../src/features/companies/schemas.ts";
import { Badge } from "../../ui/badge.tsx";
import { cn } from "../../ui/cn.ts";
import { Table, TableBody, TableCell, TableHead, TableHeader, TableRow } from "../../ui/table.tsx";
import { CompanyLink, NOTE, sectorAndCountry } from "../shared/parts.tsx";

const WIDE_ONLY = "max-md:hidden";

export function DirectoryTable({ companies }: Pick<CompanyList, "companies">): ReactNode {
  return (
    <Table label="Companies">
      <TableHeader>
        <TableRow>
          <TableHead>Company</TableHead>
          <TableHead className={WIDE_ONLY}>Sector</TableHead>
          <TableHead className={WIDE_ONLY}>Country</TableHead>
          <TableHead className={WIDE_ONLY}>Tags</TableHead>
          <TableHead numeric>Latest figures</TableHead>
        </TableRow>
      </TableHeader>
      <TableBody>
        {companies.map((company) => {
          const { id, name, reference, contacts, sector, country, tags, latestPeriod, reports, openRequests } = company;
          return (
            <TableRow key={id}>
              <TableHead scope="row">
                <CompanyLink id={id}>{name}</CompanyLink>
                <span className={cn(NOTE, "wrap-anywhere", WIDE_ONLY)}>
                  {[reference, contacts[0]].filter((text) => text && text !== name).join(" · ")}
                </span>
                <span className={cn(NOTE, "md:hidden")}>{sectorAndCountry(company)}</span>
              </TableHead>
              <TableCell className={WIDE_ONLY}>{sector && sectorName(sector)}</TableCell>
              <TableCell className={WIDE_ONLY}>{country && countryName(country)}</TableCell>
              <TableCell className={WIDE_ONLY}>
                <span className="flex max-w-64 flex-wrap gap-1">
                  {tags.map((tag) => (
                    <Badge key={tag}>{tag}</Badge>
                  ))}
                </span>
              </TableCell>
              <TableCell numeric>
                {latestPeriod ?? <span className="text-muted-foreground">None</span>}
                <span className={NOTE}>
                  {openRequests > 0 ? plural(openRequests, "open request") : reports > 0 && plural(reports, "report")}
                </span>
              </TableCell>
            </TableRow>
          );
        })}
      </TableBody>
    </Table>
  );
}
