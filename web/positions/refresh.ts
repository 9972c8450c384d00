import { queryClient } from "../lib/query-client.ts";

/** Positions and rates feed the footprint, the reports, the overview and the directory, so all are loaded anew. */
export function refreshAfterChange(): Promise<void> {
  return queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "session" });
}
