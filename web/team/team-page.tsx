import { useQuery } from "@tanstack/react-query";
import { useNavigate, useSearch } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { teamForm } from "../../src/features/teams/forms.ts";
import { canManageTeam } from "../../src/platform/http/caller.ts";
import { TextField } from "../forms/form.tsx";
import { FormDialog } from "../forms/form-dialog.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { type TeamView, teamQuery } from "../lib/team.ts";
import { Button } from "../ui/button.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { QueryView } from "../ui/states.tsx";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "../ui/tabs.tsx";
import { ActivityCard } from "./activity-card.tsx";
import { ExportCard } from "./export-card.tsx";
import { KeysCard } from "./keys-card.tsx";
import { MembersCard } from "./members-card.tsx";
import { OtherTeamsCard, ReceivedInvitations } from "./other-teams.tsx";
import { refreshTeam } from "./refresh.ts";

export function TeamPage(): ReactNode {
  const query = useQuery(teamQuery);
  return (
    <div className="mx-auto max-w-3xl">
      <QueryView query={query}>{(view) => <Team view={view} />}</QueryView>
    </div>
  );
}

function Team({ view }: { view: TeamView }): ReactNode {
  const { impersonated } = useSession();
  const { tab } = useSearch({ strict: false });
  const navigate = useNavigate();
  const [renaming, setRenaming] = useState(false);
  const isManager = canManageTeam(view.role);
  const canChange = isManager && !impersonated;
  const tabs = {
    members: "Members",
    ...(isManager && { keys: "API keys" }),
    activity: "Activity",
    ...(canChange && { export: "Export" }),
  };
  const shown = tab && Object.hasOwn(tabs, tab) ? tab : "members";
  const rename = canChange && (
    <Button variant="outline" onClick={() => setRenaming(true)}>
      Rename
    </Button>
  );
  return (
    <>
      <ReceivedInvitations received={view.received} />
      <PageHeader
        title={<span className="wrap-anywhere">{view.team.name}</span>}
        description="Everyone in this team sees its requests and reports."
        actions={rename}
      />
      <Tabs value={shown} onValueChange={(chosen) => navigate({ to: "/team", search: { tab: chosen }, replace: true })}>
        <TabsList aria-label="Team">
          {Object.entries(tabs).map(([value, label]) => (
            <TabsTrigger key={value} value={value}>
              {label}
            </TabsTrigger>
          ))}
        </TabsList>
        <TabsContent value="members" className="grid grid-cols-1 gap-5 empty:hidden">
          <MembersCard view={view} canChange={canChange} />
          <OtherTeamsCard view={view} />
        </TabsContent>
        <TabsContent value="keys">
          <KeysCard canChange={canChange} />
        </TabsContent>
        <TabsContent value="activity">
          <ActivityCard />
        </TabsContent>
        <TabsContent value="export">
          <ExportCard />
        </TabsContent>
      </Tabs>
      {renaming && <RenameDialog name={view.team.name} onClose={() => setRenaming(false)} />}
    </>
  );
}

function RenameDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  async function save(json: { name: string }): Promise<void> {
    await unwrap(api.team.$post({ json }));
    await refreshTeam();
    onClose();
  }
  return (
    <FormDialog
      title="Rename the team"
      description="The other side sees this name on requests and reports. Sealed reports keep the old one."
      action="Save"
      schema={teamForm}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label="Name" name="name" defaultValue={name} autoComplete="organization" />
    </FormDialog>
  );
}
