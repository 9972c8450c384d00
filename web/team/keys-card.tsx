import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { z } from "zod";
import { keyForm } from "../../src/features/api-keys/forms.ts";
import { Item, ItemList } from "../account/item-list.tsx";
import { noFields, TextField } from "../forms/form.tsx";
import { FormDialog } from "../forms/form-dialog.tsx";
import { api, type ResponseOf, unwrap } from "../lib/api.ts";
import { Alert } from "../ui/alert.tsx";
import { Badge } from "../ui/badge.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { CopyButton } from "../ui/copy-button.tsx";
import { formatDate, formatDateTime } from "../ui/format.ts";
import { EmptyState, QueryView } from "../ui/states.tsx";
import { RadioList } from "./radio-list.tsx";
import { refreshTeam } from "./refresh.ts";

type Key = ResponseOf<typeof api.keys.$get>["keys"][number];

const ACCESS = [
  { value: "read", label: "Read", hint: "lists and exports, and changes nothing" },
  { value: "write", label: "Write", hint: "does what a member can do" },
];

function describeKey({ ending, createdBy, createdAt, lastUsedAt }: Key): string {
  const used = lastUsedAt ? `Last used ${formatDateTime(lastUsedAt)}` : "Never used";
  return `Ends in ${ending} · Made ${formatDate(createdAt)}${createdBy ? ` by ${createdBy}` : ""} · ${used}`;
}

export function KeysCard({ canChange }: { canChange: boolean }): ReactNode {
  const query = useQuery({ queryKey: ["team", "keys"], queryFn: () => unwrap(api.keys.$get()) });
  const [isCreating, setCreating] = useState(false);
  const [created, setCreated] = useState<{ id: string; key: string } | null>(null);
  const [revoking, setRevoking] = useState<Key | null>(null);

  async function create(json: z.output<typeof keyForm>): Promise<void> {
    setCreated(await unwrap(api.keys.$post({ json })));
    setCreating(false);
    await refreshTeam();
  }

  async function revoke(id: string): Promise<void> {
    await unwrap(api.keys[":id"].revoke.$post({ param: { id } }));
    await refreshTeam();
    if (created?.id === id) setCreated(null);
    setRevoking(null);
  }

  const add = canChange && (
    <Button size="sm" onClick={() => setCreating(true)}>
      Make a key
    </Button>
  );
  return (
    <Card>
      <CardHeader
        title="API keys"
        description="A key lets a program work for this team. It cannot reach members, keys or accounts."
        actions={add}
      />
      {created && (
        <Alert
          tone="success"
          title="Copy the key now. It is not shown again."
          className="m-4"
          actions={<CopyButton value={created.key} label="Copy the key" />}
        >
          <code className="wrap-anywhere select-all font-mono text-xs">{created.key}</code>
        </Alert>
      )}
      <QueryView query={query}>
        {({ keys }) =>
          keys.length === 0 ? (
            <EmptyState title="No keys yet">
              A program sends its key in the header Authorization: Bearer KEY.
            </EmptyState>
          ) : (
            <ItemList label="API keys">
              {keys.map((key) => (
                <Item key={key.id} title={key.name} detail={describeKey(key)}>
                  {key.revokedAt ? (
                    <Badge>Revoked</Badge>
                  ) : (
                    <Badge tone="success">{key.access === "read" ? "Read" : "Write"}</Badge>
                  )}
                  {canChange && !key.revokedAt && (
                    <Button
                      variant="ghost"
                      size="sm"
                      aria-label={`Revoke ${key.name}`}
                      onClick={() => setRevoking(key)}
                    >
                      Revoke
                    </Button>
                  )}
                </Item>
              ))}
            </ItemList>
          )
        }
      </QueryView>
      {isCreating && (
        <FormDialog
          title="Make an API key"
          action="Make the key"
          schema={keyForm}
          onSubmit={create}
          onClose={() => setCreating(false)}
        >
          <TextField
            label="Name"
            name="name"
            autoComplete="off"
            hint="The activity list shows it beside what the key did."
          />
          <RadioList legend="Access" name="access" options={ACCESS} initial="read" />
        </FormDialog>
      )}
      {revoking && (
        <FormDialog
          destructive
          title={`Revoke ${revoking.name}?`}
          description="Programs that use this key stop working at once. You cannot undo this."
          action="Revoke"
          schema={noFields}
          onSubmit={() => revoke(revoking.id)}
          onClose={() => setRevoking(null)}
        />
      )}
    </Card>
  );
}
