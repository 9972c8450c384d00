// The team's forms. The pages and the server both validate with these schemas.
import { z } from "zod";
import { MEMBER_ROLES } from "../../platform/http/caller.ts";
import { emailForm, oneLine } from "../accounts/users/forms.ts";

export const memberRole = z.enum(MEMBER_ROLES, "Choose owner, admin, member or viewer.");

export const teamForm = z.object({ name: oneLine.min(1, "Enter the team's name.") });
export const invitationForm = emailForm.extend({
  role: memberRole.exclude(["owner"], "Choose admin, member or viewer.").default("member"),
});
