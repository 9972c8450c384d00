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
