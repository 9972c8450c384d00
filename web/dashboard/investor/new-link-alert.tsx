import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import { Alert } from "../../ui/alert.tsx";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy-button.tsx";
import { Input } from "../../ui/input.tsx";
import { isUnmailed } from "../links/links.ts";

function whatNext(link: LinkView): string {
  if (isUnmailed(link))
    return `It was not mailed. ${link.mail?.reason} You can send it to ${link.supplierEmail} yourself.`;
  if (link.supplierEmail)
    return `It ${link.mail?.status === "sent" ? "was" : "is being"} mailed to ${link.supplierEmail}, and works only for that address.`;
  const exposure =
    link.visibility === "public"
      ? " Its file may be published on IPFS; for a confidential one, use “Request from one supplier”."
      : "";
  return `Send it to one supplier. It works once, for whoever has it.${exposure}`;
}

/** Shows a newly created link, with its URL selected for copying. */
export function NewLinkAlert({ link, onClose }: { link: LinkView; onClose: () => void }): ReactNode {
  const address = useRef<HTMLInputElement>(null);
  useEffect(() => address.current?.focus(), []);
  return (
    <Alert
      tone={isUnmailed(link) ? "warning" : "success"}
      title={link.supplierName ? `The link for ${link.supplierName} is ready` : "Your link is ready"}
    >
      <p className="wrap-anywhere">{whatNext(link)}</p>
      <div className="mt-2 flex flex-wrap items-center gap-2 sm:flex-nowrap">
        <Input
          ref={address}
          readOnly
          aria-label="New link"
          value={link.uploadUrl}
          className="max-w-3xl font-mono"
          onFocus={(event) => event.target.select()}
        />
        <CopyButton value={link.uploadUrl} label="Copy link" size="default" />
        <Button variant="ghost" size="icon" aria-label="Dismiss" className="ml-auto" onClick={onClose}>
          <X />
        </Button>
      </div>
    </Alert>
  );
}
