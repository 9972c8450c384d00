import { useMutation } from "@tanstack/react-query";
import { Eye } from "lucide-react";
import type { ReactNode } from "react";
import { authPost } from "../auth/auth-api.ts";
import type { User } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";

export default function ImpersonationBanner({ user }: { user: User }): ReactNode {
  const stop = useMutation({
    mutationFn: () => authPost("/admin/stop-impersonating"),
    // If stopping fails, the admin's own session has probably expired. Sign out, and /admin will redirect to sign-in.
    onError: () => authPost("/sign-out"),
    onSettled: () => location.assign("/admin"),
  });
  return (
    <aside
      aria-label="Impersonation"
      className="sticky bottom-0 z-40 order-last border-warning border-t bg-warning-soft"
    >
      <div className="mx-auto flex max-w-7xl flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-2 sm:px-6">
        <Eye className="size-4 shrink-0 text-warning" aria-hidden />
        <p className="wrap-anywhere min-w-0 flex-1 basis-60">
          You are viewing as <strong>{user.email}</strong>. Nothing can be changed.
        </p>
        <Button variant="outline" size="sm" pending={stop.isPending} onClick={() => stop.mutate()}>
          Stop impersonating
        </Button>
      </div>
    </aside>
  );
}
