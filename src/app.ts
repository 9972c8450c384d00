import { Hono } from "hono";
import { authGate } from "./features/accounts/gate/gate.ts";
import { accountRoutes } from "./features/accounts/routes.ts";
import { sessionCookieName } from "./features/accounts/sessions/identify.ts";
import { activityRoutes } from "./features/activity/routes.ts";
import { adminRoutes } from "./features/admin/routes.ts";
import { provideIdentify } from "./features/api-keys/identify.ts";
import { apiKeyRoutes } from "./features/api-keys/routes.ts";
import { assistantRoutes } from "./features/assistant/routes.ts";
import { auditRoutes } from "./features/audit/routes.ts";
import { companyRoutes } from "./features/companies/routes.ts";
import { countingRoutes } from "./features/counting/routes.ts";
import { draftRoutes } from "./features/drafts/routes.ts";
import { footprintRoutes } from "./features/footprint/routes.ts";
import { healthRoutes } from "./features/health/routes.ts";
import { bulkLinkRoutes } from "./features/links/bulk/routes.ts";
import { correctionRoutes } from "./features/links/corrections/routes.ts";
import { linkRoutes } from "./features/links/routes.ts";
import { optOutRoutes } from "./features/opt-outs/routes.ts";
import { overviewRoutes } from "./features/overview/routes.ts";
import { personalDataRoutes } from "./features/personal-data/routes.ts";
import { pinningRoutes } from "./features/pinning/routes.ts";
import { portfolioRoutes } from "./features/portfolio/routes.ts";
import { positionImportRoutes } from "./features/positions/import/routes.ts";
import { positionRoutes } from "./features/positions/routes.ts";
import { presetRoutes } from "./features/presets/routes.ts";
import { privateCheckRoutes } from "./features/private-checks/routes.ts";
import { reportViewRoutes } from "./features/report-view/routes.ts";
import { reportRoutes } from "./features/reports/routes.ts";
import { teamRoutes } from "./features/teams/routes.ts";
import { templateRoutes } from "./features/template/routes.ts";
import { logRoutes } from "./features/transparency-log/routes.ts";
import { uploadRoutes } from "./features/uploads/routes.ts";
import type { AppEnv } from "./platform/http/context.ts";
import { drainUnreadBody } from "./platform/http/drain.ts";
import { endpoint } from "./platform/http/endpoint.ts";
import { errorResponse } from "./platform/http/failures.ts";
import { openApiDocument } from "./platform/http/openapi.ts";
import { checkOrigin } from "./platform/http/origin.ts";
import { logRequests } from "./platform/http/request-log.ts";
import { noStore, securityHeaders } from "./platform/http/security-headers.ts";
import { refuse } from "./platform/runtime/errors.ts";

const api = new Hono<AppEnv>()
  .route("/api", healthRoutes)
  .route("/api", accountRoutes)
  .route("/api", adminRoutes)
  .route("/api", linkRoutes)
  .route("/api", bulkLinkRoutes)
  .route("/api", correctionRoutes)
  .route("/api", optOutRoutes)
  .route("/api", uploadRoutes)
  .route("/api", reportRoutes)
  .route("/api", reportViewRoutes)
  .route("/api", privateCheckRoutes)
  .route("/api", pinningRoutes)
  .route("/api", assistantRoutes)
  .route("/api", logRoutes)
  .route("/api", auditRoutes)
  .route("/api", portfolioRoutes)
  .route("/api", teamRoutes)
  .route("/api", activityRoutes)
  .route("/api", apiKeyRoutes)
  .route("/api", companyRoutes)
  .route("/api", countingRoutes)
  .route("/api", presetRoutes)
  .route("/api", draftRoutes)
  .route("/api", positionRoutes)
  .route("/api", positionImportRoutes)
  .route("/api", footprintRoutes)
  .route("/api", overviewRoutes)
  .route("/api", personalDataRoutes)
  .route("/api", templateRoutes);

/** The type of all routes, from which the pages get their typed API client. */
export type AppType = typeof api;

export const app: Hono<AppEnv> = new Hono<AppEnv>();

app.use(logRequests, drainUnreadBody, securityHeaders, noStore, checkOrigin, provideIdentify);
app.on(["GET", "POST"], "/api/auth/*", authGate);
app.route("/", api);
app.get(
  "/api/openapi.json",
  endpoint({ summary: "This document", access: "public", produces: ["application/json"] }),
  (c) =>
    c.json(openApiDocument(app.routes, c.env.event.settings.APP_URL, sessionCookieName(c.env.event.settings.APP_URL))),
);
app.notFound((c) => errorResponse(refuse(404, "not-found", "There is no such route."), c));
app.onError(errorResponse);
