import type { LinkView } from "../../../src/features/links/schemas.ts";
import { useSession } from "../../lib/session.ts";

/** Tells a supplier, in plain sentences, where a submitted report goes. */
export function useWhoSeesIt({ investorName, visibility }: Pick<LinkView, "investorName" | "visibility">): string[] {
  const { gemini, ipfs } = useSession().features;
  const copy = ipfs ? " A copy is kept on a public network (IPFS), encrypted so that others cannot read it." : "";
  return [
    visibility === "confidential"
      ? `Your report is shared only with ${investorName}.${copy}`
      : `${investorName} asks for a public report. Your file ${ipfs ? "is" : "may be"} published on an open network (IPFS), where anyone who has its address can read it, and it cannot be removed.`,
    ...(gemini
      ? ["Google's Gemini gets the figures to write a summary, and parts of the file when someone asks it a question."]
      : []),
  ];
}
