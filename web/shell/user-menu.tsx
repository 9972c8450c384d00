import { Link } from "@tanstack/react-router";
import type { ReactElement, ReactNode } from "react";
import type { User } from "../lib/session.ts";
import { DropdownMenu, DropdownMenuItem, DropdownMenuSeparator } from "../ui/dropdown-menu.tsx";
import { accountLinks, signOut } from "./navigation.ts";

export default function UserMenu({ user, trigger }: { user: User; trigger: ReactElement }): ReactNode {
  return (
    <DropdownMenu trigger={trigger} defaultOpen>
      <p className="truncate px-2 py-1.5 text-muted-foreground text-xs">{user.email}</p>
      {accountLinks(user).map(({ to, label }) => (
        <DropdownMenuItem key={to} asChild>
          <Link to={to}>{label}</Link>
        </DropdownMenuItem>
      ))}
      <DropdownMenuSeparator />
      <DropdownMenuItem onSelect={signOut}>Sign out</DropdownMenuItem>
    </DropdownMenu>
  );
}
