import type { LinkView } from "../../../src/features/links/schemas.ts";
import { toast } from "../../ui/toast.tsx";

/** Downloads open links, so that the investor can send them with their own mail tool. */
export async function saveLinksAsCsv(links: LinkView[]): Promise<void> {
  const loaded = await import("../../../src/core/spreadsheet/csv.ts").catch(() => null);
  if (!loaded) return toast("The file could not be made. Check your connection and try again.", "error");
  const columns = ["Supplier", "Email", "Year", "Due date", "Status", "Link"].map((header) => ({ header, width: 24 }));
  const rows = links.map((link) => [
    link.supplierName,
    link.supplierEmail,
    link.period,
    link.dueAt?.slice(0, 10) ?? null,
    link.isOverdue ? "Overdue" : "Waiting",
    link.uploadUrl,
  ]);
  const href = URL.createObjectURL(loaded.writeCsv({ name: "Links", columns, rows }));
  Object.assign(document.createElement("a"), { href, download: "aletheia-links.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
