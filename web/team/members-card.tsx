import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Item, ItemList } from "../account/item-list.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import type { TeamView } from "../lib/team.ts";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { formatDate } from "../ui/format.ts";
import { ErrorState } from "../ui/states.tsx";
import { InviteDialog, type Member, RemoveDialog, RoleDialog } from "./member-dialogs.tsx";
import { refreshTeam } from "./refresh.ts";
import { ROLES } from "./roles.ts";

type OpenDialog = { kind: "invite" } | { kind: "role" | "remove"; member: Member };

export function MembersCard({ view, canChange }: { view: TeamView; canChange: boolean }): ReactNode {
  const { user, impersonated } = useSession();
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const close = (): void => setDialog(null);
  const withdraw = useMutation({
    mutationFn: (id: string) => unwrap(api.team.invitations[":id"].cancel.$post({ param: { id } })),
    onSettled: refreshTeam,
  });
  const invite = canChange && user?.role && (
    <Button size="sm" onClick={() => setDialog({ kind: "invite" })}>
      Invite someone
    </Button>
  );
  const alone =
    view.members.length === 1 ? "Invite colleagues to share the work, or an auditor to read along." : undefined;
  return (
    <Card>
      <CardHeader title="Members" description={alone} actions={invite} />
      <ErrorState error={withdraw.error} className="m-4" />
      <ItemList label="Members">
        {view.members.map((member) => {
          const isSelf = member.id === user?.id;
          const isChangeable = member.role !== "owner" && !impersonated;
          const { label } = ROLES[member.role];
          return (
            <Item key={member.id} title={isSelf ? `${member.name} (you)` : member.name} detail={member.email}>
              {canChange && isChangeable ? (
                <Button
                  variant="outline"
                  size="sm"
                  aria-label={`${label}: change the role of ${member.name}`}
                  onClick={() => setDialog({ kind: "role", member })}
                >
                  {label}
                </Button>
              ) : (
                <Badge>{label}</Badge>
              )}
              {isChangeable && (canChange || isSelf) && (
                <Button
                  variant="ghost"
                  size="sm"
                  aria-label={isSelf ? "Leave the team" : `Remove ${member.name}`}
                  onClick={() => setDialog({ kind: "remove", member })}
                >
                  {isSelf ? "Leave" : "Remove"}
                </Button>
              )}
            </Item>
          );
        })}
        {view.invitations.map(({ id, email, role, expiresAt }) => {
          const isExpired = Date.parse(expiresAt) < Date.now();
          return (
            <Item
              key={id}
              title={email}
              detail={`Invited as ${role}, ${isExpired ? "expired on" : "open until"} ${formatDate(expiresAt)}`}
            >
              {canChange && (
                <Button
                  variant="ghost"
                  size="sm"
                  aria-label={`Withdraw the invitation to ${email}`}
                  pending={withdraw.isPending && withdraw.variables === id}
                  onClick={() => withdraw.mutate(id)}
                >
                  Withdraw
                </Button>
              )}
            </Item>
          );
        })}
      </ItemList>
      {dialog?.kind === "invite" && <InviteDialog onClose={close} />}
      {dialog?.kind === "role" && (
        <RoleDialog member={dialog.member} canHandOver={view.role === "owner"} onClose={close} />
      )}
      {dialog?.kind === "remove" && (
        <RemoveDialog member={dialog.member} isSelf={dialog.member.id === user?.id} onClose={close} />
      )}
    </Card>
  );
}
