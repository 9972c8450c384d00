import type { ReactNode } from "react";
import { Alert } from "./alert.tsx";
import { Button } from "./button.tsx";
import { cn } from "./cn.ts";

export function Skeleton({ className }: { className?: string }): ReactNode {
  return <div className={cn("h-4 animate-pulse rounded bg-border/70", className)} />;
}

export function Loading({ label = "Loading", className }: { label?: string; className?: string }): ReactNode {
  return (
    <div role="status" aria-busy aria-label={label} className={cn("space-y-3 p-4", className)}>
      <Skeleton className="w-1/3" />
      <Skeleton />
      <Skeleton />
      <Skeleton className="w-2/3" />
    </div>
  );
}

interface EmptyStateProps {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md break-inside-avoid flex-col items-center gap-1 px-4 py-10 text-center">
      <p className="font-medium">{title}</p>
      {children && <p className="text-muted-foreground">{children}</p>}
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}

interface ErrorStateProps {
  /** Null renders nothing, so a mutation's `error` can be passed directly. */
  error: Error | null;
  onRetry?: () => void;
  className?: string;
}

export function ErrorState({ error, onRetry, className }: ErrorStateProps): ReactNode {
  if (!error) return null;
  const retry = onRetry && (
    <Button variant="outline" size="sm" onClick={() => onRetry()}>
      Try again
    </Button>
  );
  return (
    <Alert tone="error" className={className} actions={retry}>
      {error.message}
    </Alert>
  );
}

interface QueryViewProps<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  loading?: ReactNode;
  children: (data: Data) => ReactNode;
}

/** Renders a query's data, or a loading or error state. If a refresh fails, the old data stays visible. */
export function QueryView<Data>({ query, loading = <Loading />, children }: QueryViewProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorState error={query.error} onRetry={query.refetch} className="in-[section]:m-4" />;
  return loading;
}
