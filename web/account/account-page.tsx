import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useSession } from "../lib/session.ts";
import { Alert } from "../ui/alert.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { QueryView } from "../ui/states.tsx";
import { AddressCard } from "./address-card.tsx";
import { DeleteCard } from "./delete-card.tsx";
import { PasskeysCard } from "./passkeys-card.tsx";
import { PasswordCard } from "./password-card.tsx";
import { ProfileCard } from "./profile-card.tsx";
import { securityQuery } from "./security.ts";
import { SessionsCard } from "./sessions-card.tsx";
import { TwoFactorCard } from "./two-factor-card.tsx";

export function AccountPage(): ReactNode {
  const { user, impersonated } = useSession();
  const query = useQuery({ ...securityQuery, enabled: !impersonated });
  if (!user) return null;
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="Account and security" />
      <div className="grid grid-cols-1 gap-5">
        <ProfileCard />
        {impersonated ? (
          <Alert>Passwords, passkeys and sessions are hidden while you view as another person.</Alert>
        ) : (
          <QueryView query={query}>
            {(security) => (
              <>
                <AddressCard security={security} email={user.email} />
                <PasswordCard security={security} email={user.email} />
                <TwoFactorCard security={security} email={user.email} />
                <PasskeysCard passkeys={security.passkeys} />
                <SessionsCard sessions={security.sessions} />
                <DeleteCard security={security} />
              </>
            )}
          </QueryView>
        )}
      </div>
    </div>
  );
}
