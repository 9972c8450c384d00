import type { InferResponseType } from "hono/client";
import type { ReactNode } from "react";
import type { api } from "../lib/api.ts";
import { Alert } from "../ui/alert.tsx";
import { formatDateTime } from "../ui/format.ts";

type Notice = InferResponseType<typeof api.admin.overview.$get, 200>["notices"][number];

export function Notices({ notices }: { notices: Notice[] }): ReactNode {
  return notices.map(({ code, title, message, since }) => (
    <Alert key={code} tone={code === "account-mail-failing" ? "error" : "warning"} title={title} className="mb-3">
      <p className="break-words">{message}</p>
      {since && <p className="mt-0.5 text-xs">Since {formatDateTime(since)}</p>}
    </Alert>
  ));
}
