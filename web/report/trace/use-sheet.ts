import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { FileFormat, TablePage } from "../../../src/core/reading/model/types.ts";
import { api, unwrap } from "../../lib/api.ts";

export interface SheetSource {
  kind: "report" | "preview";
  id: string;
  format?: FileFormat;
}

export const PAGE_ROWS = 100;

export function useSheet({ kind, id }: SheetSource, sheet: string | null, offset: number): UseQueryResult<TablePage> {
  return useQuery({
    queryKey: ["table", kind, id, sheet, offset],
    queryFn: async (): Promise<TablePage> => {
      const query = { ...(sheet !== null && { sheet }), offset: String(offset), limit: String(PAGE_ROWS) };
      const request =
        kind === "report"
          ? api.reports[":id"].table.$get({ param: { id }, query })
          : api.previews[":previewId"].table.$get({ param: { previewId: id }, query });
      return (await unwrap(request)).table;
    },
    // A stored file never changes, so its rows are never fetched twice.
    staleTime: Number.POSITIVE_INFINITY,
    placeholderData: keepPreviousData,
  });
}
