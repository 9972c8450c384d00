import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useSession } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Card, CardContent, CardHeader } from "../ui/card.tsx";
import { PageHeader } from "../ui/page-header.tsx";
import { ProfileCard } from "./profile-card.tsx";

const WORDS = {
  investor: { title: "Investor profile", others: "suppliers", label: "Requested by", where: "On each request" },
  supplier: { title: "Supplier profile", others: "investors", label: "Sent by", where: "On each report" },
};

export function ProfilePage(): ReactNode {
  const { user, team } = useSession();
  if (!user?.role) return null;
  const { title, others, label, where } = WORDS[user.role];
  const security = (
    <Button asChild variant="outline">
      <Link to="/account">Account and security</Link>
    </Button>
  );
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title={title} description={`How ${others} know you.`} actions={security} />
      <div className="grid grid-cols-1 gap-5">
        <ProfileCard />
        <Card>
          <CardHeader title={`What ${others} see`} description={`${where}, and in its receipt.`} />
          <CardContent>
            <p className="text-muted-foreground text-xs">{label}</p>
            <p className="wrap-anywhere font-semibold text-lg">{team?.name}</p>
            <p className="mt-2 text-muted-foreground">A sealed report keeps the name that it was sealed with.</p>
          </CardContent>
        </Card>
      </div>
    </div>
  );
}
