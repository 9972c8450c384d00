import type { Layout } from "./rules.ts";

/** Which folder may import which. `npm run check` enforces this. */
export const LAYOUT: Layout = {
  // In each list, a folder may import only the folders that come before it.
  order: {
    ".": ["src", "web", "cli", "bin", "stack", "scripts", "test", "bench"],
    src: ["core", "platform", "features"],
    "src/features": [
      "health",
      "rate-limits",
      "admin-actions",
      "accounts",
      "opt-outs",
      "reports",
      "transparency-log",
      "pinning",
      "audit",
      "report-view",
      "links",
      "notifications",
      "uploads",
      "private-checks",
      "assistant",
      "portfolio",
      "template",
      "admin",
    ],
  },

  // EXEMPT: imports inside these folders are not checked for cycles. Imports that enter or leave them still are.
  exempt: ["src/core/reading", "src/core/assessment"],
};
