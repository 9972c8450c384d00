import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { sendAccountMail } from "../accounts/mail/send.ts";
import { invitationForm, memberRole, teamForm } from "./forms.ts";
import { getTeam, invitationSchema, teamSchema, viewInvitation } from "./get.ts";
import { invitationMail } from "./invitation-mail.ts";
import { acceptInvitation, cancelInvitation, invite } from "./invitations.ts";
import { removeMember, setMemberRole } from "./members.ts";
import { renameTeam } from "./rename.ts";
import { switchTeam } from "./switch.ts";

const response = z.object({});

export const teamRoutes = new Hono<AppEnv>()
  .get(
    "/team",
    endpoint({ summary: "The team that the caller acts in, and its members", access: "account", response: teamSchema }),
    async (c) => c.json({ success: true, ...(await run(c, getTeam(c.var.caller))) }),
  )
  .post("/team", endpoint({ summary: "Name the team", access: "manager", response }), jsonBody(teamForm), async (c) => {
    await run(c, renameTeam(c.var.caller, c.req.valid("json").name));
    return c.json({ success: true });
  })
  .post(
    "/team/switch",
    endpoint({ summary: "Act in another of the caller's teams", access: "account", response }),
    jsonBody(z.object({ teamId: z.string().max(100) })),
    async (c) => {
      await run(c, switchTeam(c.var.viewer.id, c.req.valid("json").teamId));
      return c.json({ success: true });
    },
  )
  .post(
    "/team/invitations",
    endpoint({
      summary: "Invite a person by mail",
      access: "manager",
      response: z.object({ invitation: invitationSchema }),
    }),
    jsonBody(invitationForm),
    async (c) => {
      const { event } = c.env;
      const invitation = await run(c, invite(c.var.caller, c.req.valid("json")));
      sendAccountMail(event, invitation.email, invitationMail(c.var.caller, invitation.role, event.settings.APP_URL));
      return c.json({ success: true, invitation: viewInvitation(invitation) });
    },
  )
  .post(
    "/team/invitations/:id/accept",
    endpoint({ summary: "Join a team, and act in it", access: "account", response: teamSchema.pick({ team: true }) }),
    async (c) => c.json({ success: true, team: await run(c, acceptInvitation(c.var.caller, c.req.param("id"))) }),
  )
  .post(
    "/team/invitations/:id/cancel",
    endpoint({ summary: "Withdraw or decline an invitation", access: "account", response }),
    async (c) => {
      await run(c, cancelInvitation(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  )
  .post(
    "/team/members/:id/role",
    endpoint({ summary: "Change a member's role, or hand the team over", access: "manager", response }),
    jsonBody(z.object({ role: memberRole })),
    async (c) => {
      await run(c, setMemberRole(c.var.caller, c.req.param("id"), c.req.valid("json").role));
      return c.json({ success: true });
    },
  )
  .post(
    "/team/members/:id/remove",
    endpoint({ summary: "End a member's access and revoke the keys they made, or leave", access: "account", response }),
    async (c) => {
      await run(c, removeMember(c.var.caller, c.req.param("id")));
      return c.json({ success: true });
    },
  );
