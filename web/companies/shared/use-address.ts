import { useNavigate, useSearch } from "@tanstack/react-router";

export type Address = Partial<Record<string, string>>;
/** Changes some of the address's parameters. An empty value removes one. */
export type ChangeAddress = (change: Address) => void;

/** Keeps a page's view in its address, so that Back, a reload and a shared link all show the same. */
export function useAddress(): [Address, ChangeAddress] {
  const address = useSearch({ strict: false });
  const navigate = useNavigate();
  function change(changed: Address): void {
    // Any other change returns to the first page of a list.
    const entries = Object.entries({ ...address, page: undefined, ...changed }).filter(([, value]) => value);
    // Refining a search adds no step to the history.
    const replace = "q" in changed && Boolean(address.q);
    void navigate({ to: ".", search: Object.fromEntries(entries), resetScroll: false, replace });
  }
  return [address, change];
}

/** `value` if it is one of `choices`. An address can hold anything, and a wrong word should not break the page. */
export function oneOf<Choice extends string>(
  choices: readonly Choice[],
  value: string | undefined,
): Choice | undefined {
  return choices.find((choice) => choice === value);
}
