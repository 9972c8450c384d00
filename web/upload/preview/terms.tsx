import type { ReactNode } from "react";
import type { LinkView } from "../../../src/features/links/schemas.ts";
import { useSession } from "../../lib/session.ts";

function storage({ visibility }: LinkView, pins: boolean): string {
  if (visibility === "confidential") {
    return pins
      ? "Confidential. Only an encrypted copy goes to IPFS, a public network; without its key nobody can read it."
      : "Confidential. This server is not connected to IPFS; if it is later, only an encrypted copy goes there.";
  }
  const exposure = "where anyone who has its address can read the whole file. That cannot be taken back.";
  return pins
    ? `Public. The file is published on IPFS, ${exposure}`
    : `Public. This server is not connected to IPFS yet. Once it is, the file may be published there, ${exposure}`;
}

/** Tells the supplier who will see the file. `link` is null in a private check. */
export function Terms({ link }: { link: LinkView | null }): ReactNode {
  const { gemini, ipfs } = useSession().features;
  const terms = {
    "Who sees it": link
      ? `You and ${link.investorName} see the report, with the whole file and your answers, once you seal it.`
      : "Only you. No investor is told, and you can delete it.",
    "The file": link ? storage(link, ipfs) : "It stays on this server: it is neither sealed nor published on IPFS.",
    Google: gemini
      ? `Once you ${link ? "seal" : "save"} it, its figures and findings go to Google's Gemini for a written summary. Labels and cells go there when someone asks for suggestions or uses the chat.`
      : "Nothing goes to Google now, since this server has no Gemini key. If it gets one, figures and cells go there when someone asks for a summary or uses the chat.",
  };
  return (
    <dl className="space-y-3 text-[0.8125rem]">
      {Object.entries(terms).map(([term, text]) => (
        <div key={term}>
          <dt className="font-medium">{term}</dt>
          <dd className="mt-0.5 text-muted-foreground leading-relaxed">{text}</dd>
        </div>
      ))}
    </dl>
  );
}
