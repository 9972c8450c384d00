import type { ReactNode } from "react";
import { z } from "zod";
import { invitationForm, memberRole } from "../../src/features/teams/forms.ts";
import { canManageTeam, type MemberRole } from "../../src/platform/http/caller.ts";
import { noFields, TextField } from "../forms/form.tsx";
import { FormDialog } from "../forms/form-dialog.tsx";
import { api, unwrap } from "../lib/api.ts";
import { useSession } from "../lib/session.ts";
import { openCurrentTeam, type TeamView } from "../lib/team.ts";
import { toast } from "../ui/toast.tsx";
import { RadioList } from "./radio-list.tsx";
import { refreshTeam } from "./refresh.ts";
import { ROLES } from "./roles.ts";

export type Member = TeamView["members"][number];

interface MemberDialogProps {
  member: Member;
  onClose: () => void;
}

function RoleChoice({ initial, withOwner }: { initial: MemberRole; withOwner?: boolean }): ReactNode {
  const roles: MemberRole[] = ["viewer", "member", "admin", ...(withOwner ? (["owner"] as const) : [])];
  const hintOf = (role: MemberRole): string =>
    role === "owner" ? "takes the team over, and you become an admin" : ROLES[role].rights;
  return (
    <RadioList
      legend="Role"
      name="role"
      initial={initial}
      options={roles.map((value) => ({ value, label: ROLES[value].label, hint: hintOf(value) }))}
    />
  );
}

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { features } = useSession();
  async function invite(json: z.output<typeof invitationForm>): Promise<void> {
    await unwrap(api.team.invitations.$post({ json }));
    await refreshTeam();
    toast(
      features.mail === "sent"
        ? `Invitation sent to ${json.email}.`
        : `This server sends no mail. Ask ${json.email} to sign in and open Team.`,
    );
    onClose();
  }
  return (
    <FormDialog
      title="Invite someone"
      action="Send the invitation"
      schema={invitationForm}
      onSubmit={invite}
      onClose={onClose}
    >
      <TextField label="Email" name="email" type="email" autoComplete="off" />
      <RoleChoice initial="member" />
    </FormDialog>
  );
}

export function RoleDialog({ member, canHandOver, onClose }: MemberDialogProps & { canHandOver: boolean }): ReactNode {
  async function save(json: { role: MemberRole }): Promise<void> {
    await unwrap(api.team.members[":id"].role.$post({ param: { id: member.id }, json }));
    await refreshTeam();
    onClose();
  }
  return (
    <FormDialog
      title={`Role of ${member.name}`}
      description={
        canManageTeam(member.role) && "If they stop being an admin, the API keys that they made are revoked."
      }
      action="Save"
      schema={z.object({ role: memberRole })}
      onSubmit={save}
      onClose={onClose}
    >
      <RoleChoice initial={member.role} withOwner={canHandOver} />
    </FormDialog>
  );
}

export function RemoveDialog({ member, isSelf, onClose }: MemberDialogProps & { isSelf: boolean }): ReactNode {
  async function remove(): Promise<void> {
    await unwrap(api.team.members[":id"].remove.$post({ param: { id: member.id } }));
    if (isSelf) return openCurrentTeam();
    await refreshTeam();
    onClose();
  }
  const keys = canManageTeam(member.role) ? ` API keys that ${isSelf ? "you" : "they"} made are revoked.` : "";
  return (
    <FormDialog
      destructive
      title={isSelf ? "Leave the team?" : `Remove ${member.name}?`}
      description={`Access ends at once. Requests and reports stay with the team.${keys}`}
      action={isSelf ? "Leave" : "Remove"}
      schema={noFields}
      onSubmit={remove}
      onClose={onClose}
    />
  );
}
