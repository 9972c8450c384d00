import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import { Send } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ListRow } from "../../../src/features/links/bulk/schemas.ts";
import { api, unwrap } from "../../lib/api.ts";
import { useSession } from "../../lib/session.ts";
import { loadFromTab, saveInTab } from "../../lib/tab-storage.ts";
import { Button } from "../../ui/button.tsx";
import { Card, CardHeader } from "../../ui/card.tsx";
import { Field } from "../../ui/field.tsx";
import { plural } from "../../ui/format.ts";
import { Input } from "../../ui/input.tsx";
import { PageHeader } from "../../ui/page-header.tsx";
import { EmptyState, ErrorState, QueryView } from "../../ui/states.tsx";
import { DEFAULT_YEAR, type Visibility, VisibilityField, YearField } from "../investor/terms.tsx";
import { announceCreation } from "../links/announce.ts";
import { DUE_HINT, dayFromNow, dueField } from "../links/due.tsx";
import { refreshLinks } from "../links/links.ts";
import { ListInput, selectLine } from "./list-input.tsx";
import { ListRows } from "./list-rows.tsx";

interface Draft {
  text: string;
  period: string;
  dueAt: string;
  visibility: Visibility;
}

const BLANK: Draft = { text: "", period: DEFAULT_YEAR, dueAt: "", visibility: "public" };

/** Builds the request body by hand. This route also accepts a file, so the typed client has no type for its body. */
function asBody({ period, dueAt, ...draft }: Draft, skipInvalid = false): { init: RequestInit } {
  const body = JSON.stringify({ ...draft, period: period || null, dueAt: dueAt || null, skipInvalid });
  return { init: { body, headers: { "content-type": "application/json" } } };
}

/** Returns `value` once it has stopped changing for 400 ms. */
function useDebounced<Value>(value: Value): Value {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), 400);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
}

function countRows(rows: ListRow[]): Record<ListRow["status"], number> {
  const count = (status: ListRow["status"]): number => rows.filter((row) => row.status === status).length;
  return { ready: count("ready"), duplicate: count("duplicate"), invalid: count("invalid") };
}

function describeCounts({ ready, duplicate, invalid }: ReturnType<typeof countRows>): string {
  const leftOut = [
    invalid > 0 && plural(invalid, "row with an error", "rows with errors"),
    duplicate > 0 && plural(duplicate, "duplicate"),
  ].filter(Boolean);
  return `${ready.toLocaleString("en")} ready.${leftOut.length > 0 ? ` ${leftOut.join(" and ")} will be left out.` : ""}`;
}

export function BulkPage(): ReactNode {
  const navigate = useNavigate();
  const box = useRef<HTMLTextAreaElement>(null);
  const key = `list:1:${useSession().user?.id}`;
  const [draft, setDraft] = useState(() => loadFromTab<Draft>(key) ?? BLANK);
  useEffect(() => saveInTab(key, draft), [key, draft]);
  const change = (changed: Partial<Draft>): void => setDraft((old) => ({ ...old, ...changed }));
  const dueProblem = (some: Draft): string | undefined => dueField.safeParse(some.dueAt).error?.issues[0]?.message;
  const debounced = useDebounced(draft);
  const hasList = draft.text.trim() !== "";
  const preview = useQuery({
    queryKey: ["links", "list", debounced],
    queryFn: async () => (await unwrap(api.links.bulk.preview.$post({}, asBody(debounced)))).rows,
    enabled: debounced.text.trim() !== "" && !dueProblem(debounced),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const counts = hasList && preview.data && countRows(preview.data);
  const isStale = debounced !== draft || preview.isPlaceholderData;
  const create = useMutation({
    mutationFn: () => unwrap(api.links.bulk.$post({}, asBody(debounced, true))),
    onSuccess: async ({ links, skipped }) => {
      announceCreation(links);
      // Stay on this page if some rows had errors, so that the user can fix them. Rows already sent now show as
      // duplicates.
      if (!skipped.some((row) => row.status === "invalid")) {
        saveInTab(key, null);
        await navigate({ to: "/investor/dashboard" });
      }
      await refreshLinks();
    },
  });
  const send = counts && (
    <Button disabled={isStale || counts.ready === 0} pending={create.isPending} onClick={() => create.mutate()}>
      {!create.isPending && <Send />} Send {plural(counts.ready, "request")}
    </Button>
  );
  return (
    <>
      <PageHeader
        title="Request from a list"
        description="Each supplier gets its own link by mail, and one reminder before the due date."
        actions={
          <Button asChild variant="outline">
            <Link to="/investor/dashboard">Back to requests</Link>
          </Button>
        }
      />
      <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,5fr)_minmax(0,6fr)]">
        <Card className="space-y-4 p-4 top-18 lg:[@media(min-height:44rem)]:sticky">
          <ListInput ref={box} text={draft.text} onChange={(text) => change({ text })} />
          <div className="grid gap-4 border-t pt-4 sm:grid-cols-[9rem_1fr]">
            <YearField value={draft.period} onChange={(event) => change({ period: event.target.value })} />
            <Field label="Due date" hint={DUE_HINT} error={dueProblem(draft)}>
              <Input
                type="date"
                min={dayFromNow(0)}
                value={draft.dueAt}
                onChange={(event) => change({ dueAt: event.target.value })}
              />
            </Field>
          </div>
          <VisibilityField value={draft.visibility} onChange={(visibility) => change({ visibility })} />
        </Card>
        <Card>
          <CardHeader
            title="Check before sending"
            description={<span aria-live="polite">{counts && describeCounts(counts)}</span>}
            actions={send}
          />
          <ErrorState error={create.error} className="m-4" />
          {hasList && !dueProblem(draft) ? (
            <QueryView query={preview}>
              {(rows) => (
                <div aria-busy={isStale} className="aria-busy:opacity-60">
                  <ListRows rows={rows} onEdit={(row) => box.current && selectLine(box.current, row)} />
                </div>
              )}
            </QueryView>
          ) : (
            <EmptyState title={hasList ? "Choose a later due date" : "Paste a list to begin"}>
              Every row is checked here first. Nothing is made or mailed until you send it.
            </EmptyState>
          )}
        </Card>
      </div>
    </>
  );
}
