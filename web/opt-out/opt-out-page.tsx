import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useParams } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, unwrap } from "../lib/api.ts";
import { PageState } from "../shell/problem-pages.tsx";
import { Button } from "../ui/button.tsx";
import { ErrorState } from "../ui/states.tsx";

type Scope = "investor" | "everyone" | null;

/** Opening this page does not opt out yet, because mail scanners open every link in a mail. */
export function OptOutPage(): ReactNode {
  const param = useParams({ from: "/opt-out/$token" });
  const queryClient = useQueryClient();
  const route = api["opt-out"][":token"];
  const queryKey = ["opt-out", param.token];
  const query = useQuery({ queryKey, queryFn: () => unwrap(route.$get({ param })) });
  const choose = useMutation({
    mutationFn: (scope: Scope) => unwrap(scope ? route.$post({ param, query: { scope } }) : route.$delete({ param })),
    onSuccess: (answer) => queryClient.setQueryData(queryKey, answer),
  });
  if (!query.data) return <PageState query={query} title="This link cannot be opened" />;
  const { address, investorName, scope } = query.data;
  const source = investorName ? `from ${investorName}` : "about your suppliers";
  const option = (chosen: Scope, label: string): ReactNode => (
    <Button
      variant={chosen === "investor" ? "default" : "outline"}
      className="h-auto min-h-9 max-w-full whitespace-normal py-1.5"
      pending={choose.isPending && choose.variables === chosen}
      onClick={() => choose.mutate(chosen)}
    >
      {label}
    </Button>
  );
  return (
    <div className="wrap-anywhere mx-auto max-w-md space-y-5 py-16">
      <div aria-live="polite" className="space-y-2">
        <h1 className="font-semibold text-2xl tracking-tight">
          {scope ? "The mails have stopped" : "Stop these mails?"}
        </h1>
        <p>
          <span className="font-medium">{address}</span>{" "}
          {scope
            ? `gets no more mails ${scope === "everyone" ? "about anyone's requests" : source}.`
            : `gets mails ${source}.`}
        </p>
        <p className="text-muted-foreground">
          {investorName
            ? "Links that you already have keep working, and requests still show when you sign in. An investor sees that its mail was not sent."
            : "Submissions and requests for corrections still show on your dashboard."}{" "}
          Mails about your account, such as a password reset, are not affected.
        </p>
      </div>
      <ErrorState error={choose.error} />
      <div className="flex flex-wrap gap-2">
        {scope ? option(null, "Allow the mails again") : option("investor", `Stop mails ${source}`)}
        {investorName && scope !== "everyone" && option("everyone", "Stop mails from every investor")}
      </div>
    </div>
  );
}
