import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Item, ItemList } from "../account/item-list.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { openCurrentTeam, switchTeam, type TeamView } from "../lib/team.ts";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { ErrorState } from "../ui/states.tsx";
import { refreshTeam } from "./refresh.ts";
import { ROLES } from "./roles.ts";

export function ReceivedInvitations({ received }: Pick<TeamView, "received">): ReactNode {
  return received.map((invitation) => <Invitation key={invitation.id} {...invitation} />);
}

function Invitation({ id, teamName, invitedBy, role }: TeamView["received"][number]): ReactNode {
  const routes = api.team.invitations[":id"];
  const accept = useMutation({
    mutationFn: () => unwrap(routes.accept.$post({ param: { id } })).then(openCurrentTeam),
  });
  const decline = useMutation({ mutationFn: () => unwrap(routes.cancel.$post({ param: { id } })).then(refreshTeam) });
  const actions = !useSession().impersonated && (
    <>
      <Button size="sm" pending={accept.isPending || accept.isSuccess} onClick={() => accept.mutate()}>
        Join the team
      </Button>
      <Button size="sm" variant="outline" pending={decline.isPending} onClick={() => decline.mutate()}>
        Decline
      </Button>
    </>
  );
  return (
    <div className="mb-6 grid gap-2">
      <Alert tone="success" title={`You are invited to ${teamName}`} actions={actions} className="wrap-anywhere">
        {invitedBy} asks you to join as {role}. A person in that role {ROLES[role].rights}.
      </Alert>
      <ErrorState error={accept.error ?? decline.error} />
    </div>
  );
}

export function OtherTeamsCard({ view }: { view: TeamView }): ReactNode {
  const { impersonated } = useSession();
  const change = useMutation({ mutationFn: switchTeam });
  const others = view.teams.filter(({ id }) => id !== view.team.id);
  if (others.length === 0) return null;
  return (
    <Card>
      <CardHeader title="Your other teams" description="You work in one team at a time, on all your devices." />
      <ErrorState error={change.error} className="m-4" />
      <ItemList label="Your other teams">
        {others.map(({ id, name, role, side }) => (
          <Item key={id} title={name} detail={`${ROLES[role].label}${side ? `, on the ${side}'s side` : ""}`}>
            {!impersonated && (
              <Button
                variant="outline"
                size="sm"
                aria-label={`Switch to ${name}`}
                pending={change.variables === id && !change.isError}
                onClick={() => change.mutate(id)}
              >
                Switch
              </Button>
            )}
          </Item>
        ))}
      </ItemList>
    </Card>
  );
}
