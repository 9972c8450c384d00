import { Ellipsis } from "lucide-react";
import { type ReactNode, useState } from "react";
import { banForm, signUpForm } from "../../src/features/accounts/users/forms.ts";
import { authPost } from "../auth/auth-api.ts";
import { noFields, TextField } from "../forms/form.tsx";
import { FormDialog } from "../forms/form-dialog.tsx";
import { api, type ResponseOf, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { Button } from "../ui/button.tsx";
import { DropdownMenu, DropdownMenuItem } from "../ui/dropdown-menu.tsx";
import { Field } from "../ui/field.tsx";
import { Select } from "../ui/input.tsx";
import { toast } from "../ui/toast.tsx";
import { refreshAdmin } from "./refresh.ts";

export type ListedUser = ResponseOf<typeof api.admin.users.$get>["users"][number];

type Action = "impersonate" | "role" | "admin" | "ban" | "unban";

const DAY = 24 * 60 * 60;
const TERMS = { "For a day": DAY, "For a week": 7 * DAY, "For 30 days": 30 * DAY, "For a year": 365 * DAY };
const roleForm = signUpForm.pick({ role: true });

export function UserActions({ user }: { user: ListedUser }): ReactNode {
  const isSelf = useSession().user?.id === user.id;
  const [action, setAction] = useState<Action | null>(null);
  const item = (chosen: Action, label: string): ReactNode => (
    <DropdownMenuItem onSelect={() => setAction(chosen)}>{label}</DropdownMenuItem>
  );
  const trigger = (
    <Button variant="ghost" size="icon" aria-label={`Actions for ${user.email}`}>
      <Ellipsis />
    </Button>
  );
  return (
    <>
      <DropdownMenu trigger={trigger}>
        {!user.isAdmin && !user.ban && user.emailVerified && item("impersonate", "Impersonate")}
        {item("role", "Correct the role")}
        {!isSelf && user.emailVerified && item("admin", user.isAdmin ? "Remove admin rights" : "Make an admin")}
        {!isSelf && (user.ban ? item("unban", "Unban") : item("ban", "Ban"))}
      </DropdownMenu>
      {action && <ActionDialog action={action} user={user} onClose={() => setAction(null)} />}
    </>
  );
}

function ActionDialog({ action, user, onClose }: { action: Action; user: ListedUser; onClose: () => void }): ReactNode {
  const { id: userId, email, isAdmin } = user;
  const routes = api.admin.users[":id"];
  const param = { id: userId };
  async function finish(work: Promise<unknown>, said: string): Promise<void> {
    await work;
    onClose();
    toast(said);
    await refreshAdmin();
  }

  switch (action) {
    case "impersonate":
      return (
        <FormDialog
          title={`View as ${email}?`}
          description="For up to an hour you see what they see, confidential reports included, and can change nothing."
          action="Impersonate"
          schema={noFields}
          onSubmit={() => authPost("/admin/impersonate-user", { userId }).then(() => location.assign("/sign-in"))}
          onClose={onClose}
        />
      );
    case "role":
      return (
        <FormDialog
          title={`Correct the role of ${email}`}
          description="This is possible only while no link or report depends on their present role."
          action="Save role"
          schema={roleForm}
          onSubmit={(json) => finish(unwrap(routes.role.$post({ param, json })), "Role saved.")}
          onClose={onClose}
        >
          <Field label="Role">
            <Select name="role" defaultValue={user.role === "investor" ? "supplier" : "investor"}>
              <option value="investor">Investor</option>
              <option value="supplier">Supplier</option>
            </Select>
          </Field>
        </FormDialog>
      );
    case "admin":
      return (
        <FormDialog
          title={isAdmin ? `Remove the admin rights of ${email}?` : `Make ${email} an admin?`}
          description="An admin can ban people, and can see any report by impersonating its owner."
          action={isAdmin ? "Remove rights" : "Make an admin"}
          schema={noFields}
          onSubmit={() => finish(unwrap(routes.admin.$post({ param, json: { isAdmin: !isAdmin } })), "Rights saved.")}
          onClose={onClose}
        />
      );
    case "ban":
      return (
        <FormDialog
          title={`Ban ${email}?`}
          description="They are signed out at once. Their sealed reports stay. Only admins see the reason."
          action="Ban"
          destructive
          schema={banForm}
          onSubmit={(ban) => finish(authPost("/admin/ban-user", { userId, ...ban }), `${email} is banned.`)}
          onClose={onClose}
        >
          <TextField label="Reason" name="banReason" autoComplete="off" />
          <Field label="Length">
            <Select name="banExpiresIn">
              <option value="0">Until an admin lifts it</option>
              {Object.entries(TERMS).map(([label, seconds]) => (
                <option key={label} value={seconds}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
        </FormDialog>
      );
    case "unban":
      return (
        <FormDialog
          title={`Lift the ban on ${email}?`}
          action="Unban"
          schema={noFields}
          onSubmit={() => finish(authPost("/admin/unban-user", { userId }), `${email} can sign in again.`)}
          onClose={onClose}
        />
      );
  }
}
