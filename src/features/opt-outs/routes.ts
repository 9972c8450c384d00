import { Hono } from "hono";
import { z } from "zod";
import { type AppEnv, run } from "../../platform/http/context.ts";
import { endpoint } from "../../platform/http/endpoint.ts";
import { queryParams } from "../../platform/http/validate.ts";
import { getOptOut, optOutSchema, scopeSchema, setOptOut } from "./opt-out.ts";

/** These routes need no sign-in. The signed token in the URL is the only credential. */
const signedLink = { access: "public", response: optOutSchema } as const;

export const optOutRoutes = new Hono<AppEnv>()
  .get(
    "/opt-out/:token",
    endpoint({ summary: "What an opt-out link is for; changes nothing", ...signedLink }),
    async (c, next) =>
      // A mail program without one-click unsubscribe opens this URL in a browser. Send that user to the page.
      c.req.header("accept")?.includes("text/html")
        ? c.redirect(`/opt-out/${encodeURIComponent(c.req.param("token"))}`)
        : next(),
    async (c) => c.json({ success: true, ...(await run(c, getOptOut(c.req.param("token")))) }),
  )
  .post(
    "/opt-out/:token",
    endpoint({ summary: "Stop mails about requests; also RFC 8058's one click, whose body is ignored", ...signedLink }),
    queryParams(z.object({ scope: scopeSchema.default("investor") })),
    async (c) =>
      c.json({ success: true, ...(await run(c, setOptOut(c.req.param("token"), c.req.valid("query").scope))) }),
  )
  .delete("/opt-out/:token", endpoint({ summary: "Let the mails come again", ...signedLink }), async (c) =>
    c.json({ success: true, ...(await run(c, setOptOut(c.req.param("token"), null))) }),
  );
