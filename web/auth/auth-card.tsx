import { type ReactNode, useEffect, useRef } from "react";
import { Card } from "../ui/card.tsx";

interface AuthCardProps {
  title: string;
  description?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}

export function AuthCard({ title, description, footer, children }: AuthCardProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  // When one step replaces another, the focused form disappears. Move the focus here, for keyboard users.
  useEffect(() => {
    if (document.activeElement === document.body) frame.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <div ref={frame} tabIndex={-1} className="mx-auto max-w-md outline-none sm:py-6">
      <h1 className="font-semibold text-2xl tracking-tight">{title}</h1>
      {description && <p className="mt-1.5 text-muted-foreground">{description}</p>}
      <Card className="mt-5 grid grid-cols-1 gap-4 p-5">{children}</Card>
      {footer && <p className="mt-4 text-center text-muted-foreground">{footer}</p>}
    </div>
  );
}
