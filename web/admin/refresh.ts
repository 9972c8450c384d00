import { queryClient } from "../lib/query-client.ts";

/** One action may change the counts, a table and the audit trail. */
export function refreshAdmin(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["admin"] });
}
