import type { ReactNode } from "react";
import { signUpForm } from "../../src/features/accounts/users/forms.ts";
import type { Role } from "../../src/platform/http/caller.ts";
import { Form, Submit } from "../forms/form.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { reloadSession } from "./auth-api.ts";
import { AuthCard } from "./auth-card.tsx";
import { RoleChoice } from "./role-choice.tsx";
import { RedirectSignedIn, useSignInContext } from "./sign-in-context.tsx";

const roleForm = signUpForm.pick({ role: true });

async function choose(json: { role: Role }): Promise<void> {
  await unwrap(api.role.$post({ json }));
  await reloadSession();
}

export function ChooseRolePage(): ReactNode {
  const { user } = useSession();
  const { likelyRole } = useSignInContext();
  if (user?.role) return <RedirectSignedIn user={user} />;
  return (
    <AuthCard title="Choose your role" description="An account has one role. Only an admin can change it later.">
      <Form schema={roleForm} onSubmit={choose}>
        <RoleChoice legend="Your role" initial={likelyRole} />
        <Submit>Continue</Submit>
      </Form>
    </AuthCard>
  );
}
