/**
 * The expected status of every route for callers who should not see or change the data. A new route needs a row here,
 * or access.test.ts fails. `{names}` in paths and bodies are replaced with ids that one investor and one supplier own.
 * The five statuses are for: a signed-out caller, another investor, another supplier, the owner after a ban, and an
 * admin who impersonates the owner.
 */
export type Row = [route: string, statuses: number[], options?: { owner?: "supplier"; path?: string; body?: unknown }];

const PUBLIC = [200, 200, 200, 200, 200];
const READ_OWN = [401, 200, 200, 401, 200];
const WRITE_OWN = [401, 200, 200, 401, 403];
const READ_OWNED = [401, 404, 404, 401, 200];
const WRITE_OWNED = [401, 404, 404, 401, 403];
const INVESTOR_READS_OWN = [401, 200, 403, 401, 200];
const INVESTOR_WRITES_OWN = [401, 200, 403, 401, 403];
const INVESTOR_WRITES_OWNED = [401, 404, 403, 401, 403];
const SUPPLIER_WRITES_OWNED = [401, 403, 404, 401, 403];
const ADMIN = [401, 403, 403, 401, 403];
const CLOSED = [404, 404, 404, 404, 404];
/** A sign-in endpoint. Everyone gets the same status, except that an impersonating admin is refused. */
const wayIn = (status: number) => [status, status, status, status, 403];
/** An endpoint for the caller's own credentials. An impersonating admin is refused. */
const credentials = (status: number) => [401, status, status, 401, 403];

const owner = "supplier";
const note = { note: "Please check." };
const wrongPassword = { password: "not the password" };
const target = { body: { userId: "{userId}" } };

// biome-ignore format: a table reads better than wrapped calls
export const ROWS: Row[] = [
  ["GET /api/health", PUBLIC],
  ["GET /api/openapi.json", PUBLIC],
  ["GET /api/template", PUBLIC],
  ["GET /api/log/key", PUBLIC],
  ["GET /api/log/keys", PUBLIC],
  ["GET /api/log/checkpoint", PUBLIC],
  ["GET /api/log/consistency", PUBLIC, { path: "/api/log/consistency?from=1&to=1" }],
  ["GET /api/log/pins", PUBLIC],

  ["GET /api/session", PUBLIC],
  ["GET /api/role", READ_OWN],
  ["POST /api/role", WRITE_OWN, { body: { role: "investor" } }],
  ["POST /api/profile", WRITE_OWN, { body: { name: "Changed" } }],
  ["GET /api/account", credentials(200)],
  ["DELETE /api/account/sessions/{id}", WRITE_OWNED, { path: "/api/account/sessions/{userId}" }],

  ["GET /api/links", READ_OWN],
  ["POST /api/links", INVESTOR_WRITES_OWN],
  ["GET /api/links/{token}", READ_OWNED, { path: "/api/links/{usedToken}" }],
  ["POST /api/links/{token}/revoke", INVESTOR_WRITES_OWNED],
  ["POST /api/links/{token}/remind", INVESTOR_WRITES_OWNED],
  ["POST /api/links/{token}/extend", INVESTOR_WRITES_OWNED, { body: { dueAt: null } }],
  ["POST /api/links/revoke", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"] } }],
  ["POST /api/links/remind", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"] } }],
  ["POST /api/links/extend", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"], dueAt: null } }],
  ["POST /api/links/bulk/preview", INVESTOR_WRITES_OWN, { body: { text: "sam@example.com" } }],
  ["POST /api/links/bulk", INVESTOR_WRITES_OWN, { body: { text: "sam@example.com" } }],
  // These routes need a signed token, so an unsigned one is refused for everyone.
  ["GET /api/opt-out/{token}", CLOSED, { path: "/api/opt-out/unsigned" }],
  ["POST /api/opt-out/{token}", CLOSED],
  ["DELETE /api/opt-out/{token}", CLOSED],

  ["POST /api/upload", WRITE_OWN, { body: "file" }],
  ["POST /api/previews", WRITE_OWNED, { owner, body: { previewId: "{previewId}" } }],
  ["GET /api/previews/{previewId}/table", READ_OWNED, { owner }],
  ["POST /api/upload/{token}/preview", [401, 403, 403, 401, 403], { owner, body: "file" }],
  ["POST /api/upload/{token}", [401, 403, 403, 401, 403], { owner, body: "file" }],

  ["GET /api/checks", READ_OWN],
  ["GET /api/reports/{id}", READ_OWNED],
  ["GET /api/reports/{id}", READ_OWNED, { path: "/api/reports/{checkId}" }],
  ["DELETE /api/reports/{id}", WRITE_OWNED, { path: "/api/reports/{checkId}" }],
  ["GET /api/reports/{id}/file", READ_OWNED],
  ["GET /api/reports/{id}/table", READ_OWNED],
  ["GET /api/reports/{id}/diff", READ_OWNED],
  ["GET /api/reports/{id}/receipt", READ_OWNED],
  ["POST /api/reports/{id}/retry", WRITE_OWNED, { body: { job: "pin" } }],
  ["GET /api/reports/{id}/correction", READ_OWNED],
  ["POST /api/reports/{id}/correction", INVESTOR_WRITES_OWNED, { body: note }],
  ["POST /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner, body: note }],
  ["DELETE /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner }],
  ["POST /api/reports/{id}/correction-request/decline", INVESTOR_WRITES_OWNED],

  ["POST /api/chat", WRITE_OWNED, { body: { message: "What is in it?", reportId: "{id}" } }],
  ["GET /api/reports/{id}/chat", READ_OWNED],
  ["DELETE /api/reports/{id}/chat", WRITE_OWNED, { path: "/api/reports/{id}/chat?threadId=first" }],
  ["POST /api/previews/{previewId}/suggestions", WRITE_OWNED, { owner }],

  ["GET /api/portfolio", INVESTOR_READS_OWN],
  ["GET /api/portfolio/export", INVESTOR_READS_OWN, { path: "/api/portfolio/export?format=csv" }],

  ["GET /api/admin/overview", ADMIN],
  ["GET /api/admin/users", ADMIN],
  ["POST /api/admin/users/{id}/role", ADMIN, { path: "/api/admin/users/{userId}/role", body: { role: "supplier" } }],
  ["POST /api/admin/users/{id}/admin", ADMIN, { path: "/api/admin/users/{userId}/admin", body: { isAdmin: true } }],
  ["GET /api/admin/jobs", ADMIN],
  ["POST /api/admin/jobs/retry", ADMIN],
  ["GET /api/admin/actions", ADMIN],
  ["GET /api/admin/audit-failures", ADMIN],

  ["GET /api/auth/ok", PUBLIC],
  ["GET /api/auth/get-session", PUBLIC],
  ["POST /api/auth/sign-out", PUBLIC],
  ["POST /api/auth/sign-up/email", wayIn(400)],
  ["POST /api/auth/sign-in/email", wayIn(400)],
  ["POST /api/auth/sign-in/social", wayIn(404), { body: { provider: "google" } }],
  ["GET /api/auth/callback/{id}", wayIn(302), { path: "/api/auth/callback/google" }],
  ["POST /api/auth/send-verification-email", wayIn(400)],
  ["GET /api/auth/verify-email", wayIn(401), { path: "/api/auth/verify-email?token=unsigned" }],
  ["POST /api/auth/request-password-reset", wayIn(200), { body: { email: "nobody@example.com" } }],
  ["GET /api/auth/reset-password/{token}", wayIn(302), { path: "/api/auth/reset-password/unknown?callbackURL=/" }],
  ["POST /api/auth/reset-password", wayIn(400), { body: { token: "unknown", newPassword: "a new password" } }],
  ["GET /api/auth/callback/{id}/oauth-proxy", wayIn(404), { path: "/api/auth/callback/google/oauth-proxy" }],
  ["POST /api/auth/two-factor/verify-totp", [401, 400, 400, 401, 403], { body: { code: "123456" } }],
  ["POST /api/auth/two-factor/verify-backup-code", [401, 400, 400, 401, 403], { body: { code: "unknown" } }],
  ["GET /api/auth/passkey/generate-authenticate-options", wayIn(200)],
  ["POST /api/auth/passkey/verify-authentication", wayIn(400), { body: { response: {} } }],

  ["POST /api/auth/update-user", credentials(200), { body: { name: "Changed" } }],
  ["POST /api/auth/change-password", credentials(400), { body: { currentPassword: "wrong", newPassword: "a new password" } }],
  ["GET /api/auth/list-accounts", credentials(200)],
  ["GET /api/auth/list-sessions", credentials(200)],
  ["POST /api/auth/revoke-session", credentials(200), { body: { token: "{sessionToken}" } }],
  ["POST /api/auth/revoke-sessions", credentials(200)],
  ["POST /api/auth/revoke-other-sessions", credentials(200)],
  ["POST /api/auth/two-factor/enable", credentials(400), { body: wrongPassword }],
  ["POST /api/auth/two-factor/disable", credentials(400), { body: wrongPassword }],
  ["POST /api/auth/two-factor/generate-backup-codes", credentials(400), { body: wrongPassword }],
  ["GET /api/auth/passkey/generate-register-options", credentials(200)],
  ["POST /api/auth/passkey/verify-registration", credentials(400), { body: { response: {} } }],
  ["GET /api/auth/passkey/list-user-passkeys", credentials(200)],
  ["POST /api/auth/passkey/update-passkey", credentials(401), { body: { id: "{userId}", name: "Taken" } }],
  ["POST /api/auth/passkey/delete-passkey", credentials(401), { body: { id: "{userId}" } }],

  ["GET /api/auth/admin/list-users", ADMIN],
  ["POST /api/auth/admin/ban-user", ADMIN, target],
  ["POST /api/auth/admin/unban-user", ADMIN, target],
  ["POST /api/auth/admin/impersonate-user", ADMIN, target],
  ["POST /api/auth/admin/stop-impersonating", [401, 400, 400, 401, 200]],
];

/** Better Auth's endpoints that are not on our allow-list. They answer 404, even to an admin. */
// biome-ignore format: one line for each group
export const CLOSED_ROUTES = [
  "GET /error", "POST /callback/{id}", "POST /get-session", "GET /oauth-proxy-callback", "POST /update-session",
  "POST /change-email", "POST /delete-user", "GET /delete-user/callback", "POST /verify-password",
  "POST /link-social", "POST /unlink-account", "POST /get-access-token", "POST /refresh-token", "GET /account-info",
  "POST /two-factor/get-totp-uri", "POST /two-factor/send-otp", "POST /two-factor/verify-otp",
  "POST /admin/set-role", "POST /admin/create-user", "POST /admin/update-user", "POST /admin/remove-user",
  "POST /admin/set-user-password", "GET /admin/get-user", "POST /admin/has-permission",
  "POST /admin/list-user-sessions", "POST /admin/revoke-user-session", "POST /admin/revoke-user-sessions",
].map((route) => route.replace(" ", " /api/auth"));
