import type { ReactNode } from "react";
import type { z } from "zod";
import { profileForm } from "../../src/features/accounts/users/forms.ts";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { api, unwrap } from "../lib/api.ts";
import { queryClient } from "../lib/query-client.ts";
import { useSession } from "../lib/session.ts";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { toast } from "../ui/toast.tsx";

async function save(json: z.output<typeof profileForm>): Promise<void> {
  await unwrap(api.profile.$post({ json }));
  await queryClient.invalidateQueries();
  toast("Profile saved.");
}

export function ProfileCard(): ReactNode {
  const { user, team, impersonated } = useSession();
  if (!user) return null;
  const others = user.role === "supplier" ? "Investors" : "Suppliers";
  const namesTeam = team?.name === (user.organisation || user.name);
  const hint = namesTeam
    ? `${others} see this name. Without one, they see yours.`
    : `${others} see your team's name, ${team?.name}.`;
  return (
    <Card>
      <CardHeader title="Profile" description={<span className="wrap-anywhere">Signed in as {user.email}</span>} />
      <CardContent>
        <Form schema={profileForm} onSubmit={save} className="max-w-sm">
          <TextField label="Name" name="name" autoComplete="name" defaultValue={user.name} disabled={impersonated} />
          <TextField
            label="Organisation"
            name="organisation"
            autoComplete="organization"
            defaultValue={user.organisation ?? ""}
            disabled={impersonated}
            hint={user.role && hint}
          />
          <Submit className="justify-self-start" disabled={impersonated}>
            Save profile
          </Submit>
        </Form>
      </CardContent>
    </Card>
  );
}
