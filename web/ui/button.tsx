import { cva, type VariantProps } from "class-variance-authority";
import { LoaderCircle } from "lucide-react";
import { Slot } from "radix-ui";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn.ts";

const buttonVariants = cva(
  "inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium text-sm disabled:opacity-50 aria-disabled:opacity-50 [&_svg]:size-4 [&_svg]:shrink-0",
  {
    variants: {
      variant: {
        default: "bg-primary text-primary-foreground shadow-xs hover:bg-primary/90",
        outline: "border border-input/45 bg-card shadow-card hover:bg-muted",
        ghost: "hover:bg-muted",
        destructive: "bg-destructive text-card hover:bg-destructive/90",
        link: "link",
      },
      size: { default: "h-9 px-3.5", sm: "h-8 px-2.5 text-[0.8125rem]", lg: "h-11 px-5", icon: "size-8" },
    },
    defaultVariants: { variant: "default", size: "default" },
  },
);

export interface ButtonProps extends ComponentProps<"button">, VariantProps<typeof buttonVariants> {
  /** Styles the only child, such as a link, as the button, and renders no <button> element. */
  asChild?: boolean;
  /** Shows a spinner and ignores clicks. Unlike `disabled`, it does not lose the keyboard focus. */
  pending?: boolean;
}

export function Button({ className, variant, size, asChild, pending, children, ...props }: ButtonProps): ReactNode {
  const classes = cn(buttonVariants({ variant, size }), className);
  if (asChild) {
    return (
      <Slot.Root className={classes} {...props}>
        {children}
      </Slot.Root>
    );
  }
  return (
    <button
      type="button"
      className={classes}
      {...props}
      aria-disabled={pending || undefined}
      aria-busy={pending}
      onClick={pending ? (event) => event.preventDefault() : props.onClick}
    >
      {pending && <LoaderCircle className="animate-spin" aria-hidden />}
      {children}
    </button>
  );
}
