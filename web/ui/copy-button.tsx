import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, type ButtonProps } from "./button.tsx";
import { cn } from "./cn.ts";
import { toast } from "./toast.tsx";

interface CopyButtonProps extends Pick<ButtonProps, "variant" | "size" | "className"> {
  value: string;
  /** The button's text, such as "Copy link". With `size="icon"` it is visible only to screen readers. */
  label: string;
}

export function CopyButton({ value, label, variant = "outline", size = "sm", className }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
      setTimeout(() => setCopied(false), 2000);
    } catch {
      toast("The browser refused to copy. Select the text and copy it by hand.", "error");
    }
  }
  return (
    <Button
      variant={variant}
      size={size}
      className={cn("relative print:hidden", className)}
      title={label}
      onClick={copy}
    >
      {copied ? <Check className="text-primary" /> : <Copy />}
      <span aria-live="polite" className={cn(size === "icon" && "sr-only")}>
        {copied ? "Copied" : label}
      </span>
    </Button>
  );
}
