import { Link, useLocation } from "@tanstack/react-router";
import { ChevronDown, Menu, X } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { homePath, type Session, type User } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { accountLinks, mainLinks, type NavLink, signOut } from "./navigation.ts";
import { ThemeSwitch } from "./theme-switch.tsx";

const loadUserMenu = (): Promise<typeof import("./user-menu.tsx")> => import("./user-menu.tsx");
const UserMenu = lazy(loadUserMenu);

const phoneLink = "block w-full rounded-md px-2 py-2.5 text-left font-medium aria-[current=page]:bg-muted";

export function Navbar({ session }: { session: Session | undefined }): ReactNode {
  const user = session?.user ?? null;
  const team = session?.team;
  const { pathname, href } = useLocation();
  // The phone menu is open only at the URL where it was opened, so it closes by itself on navigation.
  const [openAt, setOpenAt] = useState<string | null>(null);
  const open = openAt === href;
  const signIn: string = "/sign-in";
  return (
    <header className="sticky top-0 z-30 border-b bg-card print:static print:bg-transparent">
      <div className="mx-auto flex h-13 max-w-7xl items-center gap-3 px-4 sm:px-6 lg:gap-7 print:px-0">
        <Link to={homePath(user)} className="flex items-center gap-2 font-semibold text-base tracking-tight">
          <img src="/favicon.svg" alt="" width={22} height={22} />
          Aletheia
        </Link>
        <nav aria-label="Main" className="hidden h-full gap-5 lg:flex print:hidden">
          {session && (
            <Links
              links={mainLinks(session)}
              className="-mb-px flex items-center whitespace-nowrap border-transparent border-y-2 font-medium text-muted-foreground hover:text-foreground focus-visible:-outline-offset-2 aria-[current=page]:border-b-primary aria-[current=page]:text-foreground"
            />
          )}
        </nav>
        <div className="ml-auto flex items-center gap-2 print:hidden">
          <div className="hidden items-center gap-2 lg:flex">
            {team && team.name !== user?.name && (
              <Link
                to="/team"
                className="mr-2 hidden max-w-56 truncate text-muted-foreground hover:text-foreground xl:block"
              >
                {team.role === "viewer" ? `View only: ${team.name}` : team.name}
              </Link>
            )}
            <ThemeSwitch />
            {user && <UserButton user={user} />}
          </div>
          {session && !user && pathname !== signIn && (
            <Button asChild variant="outline" size="sm">
              <Link to={signIn} search={(old) => ({ next: pathname.startsWith("/upload/") ? href : old.next })}>
                Sign in
              </Link>
            </Button>
          )}
          <Button
            variant="ghost"
            size="icon"
            className="lg:hidden"
            aria-label="Menu"
            aria-expanded={open}
            onClick={() => setOpenAt(open ? null : href)}
          >
            {open ? <X /> : <Menu />}
          </Button>
        </div>
      </div>
      {open && session && (
        <nav aria-label="Menu" className="border-t p-2 lg:hidden print:hidden">
          <Links links={[...mainLinks(session), ...(user ? accountLinks(user) : [])]} className={phoneLink} />
          {user && (
            <button type="button" className={phoneLink} onClick={signOut}>
              Sign out
            </button>
          )}
          <div className="mt-2 flex items-center justify-between gap-3 border-t px-2 pt-3 pb-1">
            <span className="truncate text-muted-foreground">{user?.email ?? "Theme"}</span>
            <ThemeSwitch />
          </div>
        </nav>
      )}
    </header>
  );
}

/** The menu's code is large, so it is loaded only when the user is about to open the menu. */
function UserButton({ user }: { user: User }): ReactNode {
  const [wanted, setWanted] = useState(false);
  const trigger = (
    <Button
      variant="ghost"
      size="sm"
      aria-label={`Account menu: ${user.name}`}
      aria-haspopup="menu"
      onPointerEnter={loadUserMenu}
      onClick={() => setWanted(true)}
    >
      <span className="max-w-40 truncate">{user.name}</span>
      <ChevronDown className="text-muted-foreground" />
    </Button>
  );
  return <Suspense fallback={trigger}>{wanted ? <UserMenu user={user} trigger={trigger} /> : trigger}</Suspense>;
}

function Links({ links, className }: { links: NavLink[]; className: string }): ReactNode {
  return links.map(({ to, label }) => (
    <Link key={to} to={to} activeOptions={{ exact: to === "/upload", includeSearch: false }} className={className}>
      {label}
    </Link>
  ));
}
