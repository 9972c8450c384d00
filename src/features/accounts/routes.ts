import { Hono } from "hono";
import { z } from "zod";
import { isGeminiConfigured } from "../../platform/gemini/client.ts";
import { MEMBER_ROLES } from "../../platform/http/caller.ts";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { jsonBody } from "../../platform/http/validate.ts";
import { isPinningConfigured } from "../../platform/ipfs/lighthouse.ts";
import { isMailConfigured, mailDelivery } from "../../platform/mail/send.ts";
import { identify } from "./sessions/identify.ts";
import { readSecurity, securitySchema } from "./sessions/read-security.ts";
import { revokeSession } from "./sessions/revoke-session.ts";
import { chooseRole } from "./users/choose-role.ts";
import { profileForm, role } from "./users/forms.ts";
import { updateProfile } from "./users/update-profile.ts";

const sessionResponse = z.object({
  user: z
    .object({
      id: z.string(),
      name: z.string(),
      email: z.string(),
      role: role.nullable(),
      isAdmin: z.boolean(),
      organisation: z.string().nullable(),
    })
    .nullable(),
  team: z.object({ id: z.string(), name: z.string(), role: z.enum(MEMBER_ROLES) }).nullable(),
  impersonated: z.boolean(),
  operator: z.object({ contact: z.string().nullable(), privacy: z.string().nullable(), terms: z.string().nullable() }),
  features: z.object({
    google: z.boolean(),
    github: z.boolean(),
    password: z.boolean(),
    gemini: z.boolean(),
    ipfs: z.boolean(),
    mail: z.enum(["sent", "printed", "none"]),
  }),
});

const profileResponse = z.object({ profile: z.object({ name: z.string(), organisation: z.string().nullable() }) });

export const accountRoutes = new Hono<AppEnv>()
  .get(
    "/session",
    endpoint({ summary: "Who is signed in, and what this server offers", access: "public", response: sessionResponse }),
    async (c) => {
      const { settings } = c.env.event;
      const viewer = await identify(c);
      return c.json({
        success: true,
        user: viewer && {
          id: viewer.id,
          name: viewer.name,
          email: viewer.email,
          role: viewer.role,
          isAdmin: viewer.isAdmin,
          organisation: viewer.organisation,
        },
        team: viewer && { id: viewer.team.id, name: viewer.team.name, role: viewer.memberRole },
        impersonated: Boolean(viewer?.impersonatedBy),
        operator: {
          contact: settings.OPERATOR_CONTACT ?? null,
          privacy: settings.PRIVACY_URL ?? null,
          terms: settings.TERMS_URL ?? null,
        },
        features: {
          google: Boolean(settings.GOOGLE_CLIENT_ID),
          github: Boolean(settings.GITHUB_CLIENT_ID),
          password: isMailConfigured(settings),
          gemini: isGeminiConfigured(settings),
          ipfs: isPinningConfigured(settings),
          mail: mailDelivery(settings),
        },
      });
    },
  )
  .get(
    "/role",
    endpoint({ summary: "The caller's role", access: "account", response: z.object({ role: role.nullable() }) }),
    (c) => c.json({ success: true, role: c.var.viewer.role }),
  )
  .post(
    "/role",
    endpoint({ summary: "Choose a role; the first choice stands", access: "account", response: z.object({ role }) }),
    jsonBody(z.object({ role })),
    async (c) => {
      const { id, role: current } = c.var.viewer;
      return c.json({ success: true, role: current ?? (await run(c, chooseRole(id, c.req.valid("json").role))) });
    },
  )
  .post(
    "/profile",
    endpoint({ summary: "Set the caller's name and organisation", access: "account", response: profileResponse }),
    jsonBody(profileForm),
    async (c) => c.json({ success: true, profile: await run(c, updateProfile(c.var.viewer, c.req.valid("json"))) }),
  )
  .get(
    "/account",
    endpoint({ summary: "The caller's ways of signing in, and sessions", access: "account", response: securitySchema }),
    async (c) => c.json({ success: true, ...(await run(c, readSecurity(c.var.viewer))) }),
  )
  .delete(
    "/account/sessions/:id",
    endpoint({ summary: "End one of the caller's sessions", access: "account", response: z.object({}) }),
    async (c) => {
      await run(c, revokeSession(c.var.viewer, c.req.param("id")));
      return c.json({ success: true });
    },
  );
