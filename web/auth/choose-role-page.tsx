import type { ReactNode } from "react";
import { signUpForm } from "../../src/features/accounts/users/forms.ts";
import type { Role } from "../../src/platform/http/viewer.ts";
import { Form, Submit } from "../forms/form.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { enterSession } from "./auth-api.ts";
import { AuthCard } from "./auth-card.tsx";
import { RoleChoice } from "./role-choice.tsx";
import { Onward, useWayIn } from "./way-in.tsx";

const roleForm = signUpForm.pick({ role: true });

async function choose(json: { role: Role }): Promise<void> {
  await unwrap(api.role.$post({ json }));
  await enterSession();
}

export function ChooseRolePage(): ReactNode {
  const { user } = useSession();
  const { likelyRole } = useWayIn();
  if (user?.role) return <Onward user={user} />;
  return (
    <AuthCard title="Choose your role" description="An account has one role. Only an admin can change it later.">
      <Form schema={roleForm} onSubmit={choose}>
        <RoleChoice legend="Your role" initial={likelyRole} />
        <Submit>Continue</Submit>
      </Form>
    </AuthCard>
  );
}
