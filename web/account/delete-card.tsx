import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { emailForm } from "../../src/features/accounts/users/forms.ts";
import { Form, Submit, TextField } from "../forms/form.tsx";
import { api, type ResponseOf, unwrap } from "../lib/api.ts";
import { Alert } from "../ui/alert.tsx";
import { Button } from "../ui/button.tsx";
import { Card, CardHeader } from "../ui/card.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { plural } from "../ui/format.ts";
import { QueryView } from "../ui/states.tsx";
import type { Security } from "./security.ts";
import { SignInAgain } from "./sign-in-again.tsx";

type Plan = ResponseOf<typeof api.account.deletion.$get>;

const namesOf = (teams: Plan["left"]): string => new Intl.ListFormat("en").format(teams.map(({ name }) => name));

async function deleteAccount(json: { email: string }): Promise<void> {
  await unwrap(api.account.delete.$post({ json }));
  location.assign("/");
}

export function DeleteCard({ security }: { security: Security }): ReactNode {
  const [open, setOpen] = useState(false);
  const plan = useQuery({
    queryKey: ["account", "deletion"],
    queryFn: () => unwrap(api.account.deletion.$get()),
    enabled: open,
    gcTime: 0,
    staleTime: 0,
  });
  const start = (
    <Button variant="outline" size="sm" className="text-destructive" onClick={() => setOpen(true)}>
      Delete my account
    </Button>
  );
  return (
    <Card className="*:border-0">
      <CardHeader
        title="Delete your account"
        description="Your personal data goes, and sealed reports stay. You see the details first."
        actions={start}
      />
      <Dialog open={open} onClose={() => setOpen(false)} title="Delete your account" className="wrap-break-word">
        <QueryView query={plan}>
          {(loaded) => <Deletion plan={loaded} isRecentSignIn={security.isRecentSignIn} />}
        </QueryView>
      </Dialog>
    </Card>
  );
}

function Deletion({ plan, isRecentSignIn }: { plan: Plan; isRecentSignIn: boolean }): ReactNode {
  const { mustHandOver, closed, left, openRequests, privateChecks, sealedReports } = plan;
  if (mustHandOver.length > 0) {
    return (
      <Alert tone="warning" title="Hand your team over first">
        You own {namesOf(mustHandOver)}, where others work too. On the{" "}
        <Link to="/team" className="link">
          team page
        </Link>
        , make one of them the owner, or remove them.
      </Alert>
    );
  }
  const goes = [
    "Your name, address, password, passkeys and chats.",
    privateChecks > 0 && `${plural(privateChecks, "private check")}, with the files.`,
    closed.length > 0 && `The drafts, contacts, positions, keys and activity of ${namesOf(closed)}.`,
    openRequests > 0 && `${plural(openRequests, "open request")}. Suppliers can no longer answer.`,
  ];
  const stays = [
    `Sealed reports${sealedReports > 0 ? ` (${sealedReports.toLocaleString("en")})` : ""}, with their files, the names in their receipts, and the address that each request went to. The other side relies on them.`,
    left.length > 0 && `Your work in ${namesOf(left)}, without your name.`,
    "What others have noted about you, such as an investor's list of contacts.",
  ];
  return (
    <div className="grid gap-4">
      <List title="Deleted for good" lines={goes} />
      <List title="Kept" lines={stays} />
      {sealedReports + privateChecks > 0 && (
        <p>
          To keep a copy,{" "}
          <Link to="/team" search={{ tab: "export" }} className="link">
            export your team's data
          </Link>{" "}
          first.
        </p>
      )}
      {isRecentSignIn ? (
        <Form schema={emailForm} onSubmit={deleteAccount}>
          <TextField label="Type your address to confirm" name="email" type="email" autoComplete="off" />
          <Submit variant="destructive">Delete for good</Submit>
        </Form>
      ) : (
        <SignInAgain />
      )}
    </div>
  );
}

function List({ title, lines }: { title: string; lines: (string | false)[] }): ReactNode {
  return (
    <div>
      <h3 className="font-medium">{title}</h3>
      <ul className="mt-1 grid list-disc gap-0.5 pl-5 text-muted-foreground">
        {lines.map((line) => line && <li key={line}>{line}</li>)}
      </ul>
    </div>
  );
}
