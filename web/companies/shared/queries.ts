import { type UseMutationResult, type UseQueryResult, useMutation, useQuery } from "@tanstack/react-query";
import type { Duplicates, Standing } from "../../../src/features/companies/schemas.ts";
import { api, unwrap } from "../../lib/api.ts";
import { queryClient } from "../../lib/query-client.ts";
import { toast } from "../../ui/toast.tsx";

/** What a change to the companies cannot affect. Every total, list and overview is loaded again. */
const UNAFFECTED: unknown[] = ["session", "report", "rereading", "diff"];

async function refreshCompanies(): Promise<void> {
  await queryClient.invalidateQueries({ predicate: ({ queryKey }) => !UNAFFECTED.includes(queryKey[0]) });
}

/** A change that needs no dialog. `change` gives the sentence that confirms it. */
export function useCompanyChange<Input = void>(
  change: (input: Input) => Promise<string>,
): UseMutationResult<string, Error, Input> {
  return useMutation({
    mutationFn: (input: Input) => change(input).finally(refreshCompanies),
    onSuccess: (message) => toast(message),
    onError: (error) => toast(error.message, "error"),
  });
}

/** Ends a dialog whose change the server has accepted. */
export async function finishChange(message: string, onClose: () => void): Promise<void> {
  await refreshCompanies();
  toast(message);
  onClose();
}

export function useDuplicates(): UseQueryResult<Duplicates> {
  return useQuery({
    queryKey: ["companies", "duplicates"],
    queryFn: (): Promise<Duplicates> => unwrap(api.companies.duplicates.$get()),
  });
}

export function useStanding(id: string, enabled = true): UseQueryResult<Standing> {
  return useQuery({
    queryKey: ["companies", "standing", id],
    queryFn: (): Promise<Standing> => unwrap(api.reports[":id"].standing.$get({ param: { id } })),
    enabled,
  });
}
