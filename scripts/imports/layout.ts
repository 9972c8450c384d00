import type { Layout } from "./rules.ts";

/** Which folder may import which. `npm run check` enforces this. */
export const LAYOUT: Layout = {
  // In each list, a folder may import only the folders that come before it.
  order: {
    ".": ["src", "web", "cli", "bin", "stack", "scripts", "test", "bench"],
    src: ["core", "platform", "features"],
    "src/features": [
      "health", // the health check
      "rate-limits", // counters that limit requests, sign-in attempts and mails
      "admin-actions", // the audit trail of what admins did
      "accounts", // users, sign-in and sessions
      "opt-outs", // addresses that want no mail
      "reports", // stored reports: who may see them, their files, and which of them count
      "transparency-log", // the signed, append-only log, and receipts
      "pinning", // copies on IPFS
      "audit", // the regular check that nothing stored has changed
      "report-view", // a report together with its pin, audit result and narrative
      "links", // an investor's requests: links, supplier lists, reminders and corrections
      "notifications", // the wording and sending of mails about requests
      "uploads", // previewing and sealing a file
      "private-checks", // reports that only their uploader sees
      "assistant", // Gemini's chat, narratives and suggestions
      "portfolio", // totals over suppliers, and their export
      "template", // the blank table for suppliers
      "admin", // the admin page's routes
    ],
  },

  // EXEMPT: imports inside these folders are not checked for cycles. Imports that enter or leave them still are.
  exempt: ["src/core/reading", "src/core/assessment"],
};
