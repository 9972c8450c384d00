import { withoutLinks } from "./plain-text.ts";

/** The content of one notification. Every field is rendered as plain text, never as HTML. */
export interface MailContent {
  readonly subject: string;
  readonly lead: string;
  /** What the investor or the supplier wrote, shown as quotations. */
  readonly quotes?: readonly { by: string; text: string }[];
  readonly action: { label: string; path: string };
  readonly details: string[];
  /** The footer's sentence about why the recipient gets this mail. */
  readonly because: string;
  readonly attachments?: readonly { filename: string; content: string }[];
}

export const figures = (period: string | null): string => `${period ? `${period} ` : ""}sustainability figures`;

export function quoted(by: string | null, text: string | null | undefined): { by: string; text: string }[] {
  return by && text ? [{ by, text: withoutLinks(text) }] : [];
}
