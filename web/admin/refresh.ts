import { queryClient } from "../lib/query-client.ts";

/** Reloads all admin data, because one action can change the counts, a table and the audit trail. */
export function refreshAdmin(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["admin"] });
}
