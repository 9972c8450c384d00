import type { Caller, MemberRole } from "../../platform/http/caller.ts";
import type { AccountMail } from "../accounts/mail/send.ts";
import { INVITATION_DAYS } from "./invitations.ts";

const RIGHTS: Record<Exclude<MemberRole, "owner">, string> = {
  admin: "As an admin, you can work on its requests and reports, and manage its members and keys.",
  member: "As a member, you can work on its requests and reports.",
  viewer: "As a viewer, you can read and export its reports, but change nothing.",
};

/** The link holds no secret. It leads to the team page, where the owner of the address finds the invitation. */
export function invitationMail({ team, actor }: Caller, role: keyof typeof RIGHTS, appUrl: string): AccountMail {
  return {
    kind: "invitation",
    subject: `Join ${team.name} on Aletheia`,
    text: `${actor.email} has invited you to the team ${team.name}. ${RIGHTS[role]} Sign in with this address within ${INVITATION_DAYS} days to accept. You need no password.`,
    button: { label: "See the invitation", url: `${appUrl}/sign-in?method=code&next=/team` },
    footer: "If you do not know the sender, ignore this mail. Nothing happens unless you accept.",
  };
}
