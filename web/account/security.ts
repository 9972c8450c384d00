import { queryOptions } from "@tanstack/react-query";
import { api, type ResponseOf, unwrap } from "../lib/api.ts";
import { queryClient } from "../lib/query-client.ts";

export type Security = ResponseOf<typeof api.account.$get>;

export const securityQuery = queryOptions({ queryKey: ["account"], queryFn: () => unwrap(api.account.$get()) });

export function refreshSecurity(): Promise<void> {
  return queryClient.invalidateQueries(securityQuery);
}
