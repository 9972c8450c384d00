import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { authPost } from "../auth/auth-api.ts";
import { api, unwrap } from "../lib/api.ts";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDateTime } from "../ui/format.ts";
import { ErrorState } from "../ui/states.tsx";
import { describeDevice } from "./device.ts";
import { Item, ItemList } from "./item-list.tsx";
import { refreshSecurity, type Security } from "./security.ts";

export function SessionsCard({ sessions }: Pick<Security, "sessions">): ReactNode {
  const revoke = useMutation({
    mutationFn: (id: string | null): Promise<unknown> =>
      id ? unwrap(api.account.sessions[":id"].$delete({ param: { id } })) : authPost("/revoke-other-sessions"),
    onSettled: refreshSecurity,
  });
  const button = (id: string | null, label: string): ReactNode => (
    <Button
      variant={id ? "ghost" : "outline"}
      size="sm"
      pending={revoke.isPending && revoke.variables === id}
      onClick={() => revoke.mutate(id)}
    >
      {label}
    </Button>
  );
  return (
    <Card>
      <CardHeader
        title="Active sessions"
        description="A revoked session is signed out at once."
        actions={sessions.length > 1 && button(null, "Revoke all others")}
      />
      <ErrorState error={revoke.error} className="m-4" />
      <ItemList label="Active sessions">
        {sessions.map(({ id, current, userAgent, ipAddress, createdAt }) => (
          <Item
            key={id}
            title={describeDevice(userAgent)}
            detail={`Signed in ${formatDateTime(createdAt)}${ipAddress ? ` from ${ipAddress}` : ""}`}
          >
            {current ? <Badge tone="success">This device</Badge> : button(id, "Revoke")}
          </Item>
        ))}
      </ItemList>
    </Card>
  );
}
