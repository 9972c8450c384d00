import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { ApiError } from "../lib/api.ts";
import { homePath, sessionQuery } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { Loading } from "../ui/states.tsx";
import { switchAccount } from "./navigation.ts";

export class WrongRole extends Error {
  constructor(role: string) {
    super(`This page is for ${role}s`);
  }
}

interface ProblemPageProps {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

/** A full-page message that explains why there is nothing to show, with a button to continue. */
export function ProblemPage({ title, action, children }: ProblemPageProps): ReactNode {
  const user = useQuery(sessionQuery).data?.user ?? null;
  return (
    <div className="mx-auto max-w-md py-16">
      <h1 className="font-semibold text-2xl tracking-tight">{title}</h1>
      <p className="mt-2 text-muted-foreground">{children}</p>
      <div className="mt-6 flex flex-wrap gap-2">
        {action}
        <Button asChild variant="outline">
          <Link to={homePath(user)}>{user ? "Go to your dashboard" : "Go to the home page"}</Link>
        </Button>
      </div>
    </div>
  );
}

/**
 * For a page that may belong to another account. It offers to switch accounts, since many people have more than one.
 */
function WrongAccountPage({ title, children }: Omit<ProblemPageProps, "action">): ReactNode {
  const user = useQuery(sessionQuery).data?.user;
  return (
    <ProblemPage title={title} action={user && <Button onClick={switchAccount}>Use another account</Button>}>
      {children} {user && `You are signed in as ${user.email}.`}
    </ProblemPage>
  );
}

export function NotFoundPage(): ReactNode {
  return <ProblemPage title="There is no such page">Check the address. A link may have been cut short.</ProblemPage>;
}

export function ErrorPage({ error }: { error: unknown }): ReactNode {
  if (error instanceof WrongRole) {
    return <WrongAccountPage title={error.message}>This account cannot open it.</WrongAccountPage>;
  }
  return (
    <ProblemPage
      title="This page could not be shown"
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      {error instanceof Error ? error.message : "Something unexpected went wrong."}
    </ProblemPage>
  );
}

interface PageStateProps {
  query: { error: Error | null; refetch: () => unknown };
  title: string;
}

/** Shown in place of a page while its data is loading, or if loading failed. */
export function PageState({ query: { error, refetch }, title }: PageStateProps): ReactNode {
  if (!error) return <Loading />;
  const refused = error instanceof ApiError && error.status >= 400 && error.status < 500 && error.status !== 429;
  if (refused) return <WrongAccountPage title={title}>{error.message}</WrongAccountPage>;
  return (
    <ProblemPage title={title} action={<Button onClick={() => refetch()}>Try again</Button>}>
      {error.message}
    </ProblemPage>
  );
}
