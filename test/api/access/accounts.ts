import { type AccessTable, ADMIN, credentials, PUBLIC, READ_OWN, WRITE_OWN, WRITE_OWNED, wayIn } from "./statuses.ts";

const wrongPassword = { password: "not the password" };
const target = { body: { userId: "{userId}" } };

export const accounts: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/session", PUBLIC],
    ["GET /api/role", READ_OWN],
    ["POST /api/role", WRITE_OWN, { body: { role: "investor" } }],
    ["POST /api/profile", WRITE_OWN, { body: { name: "Changed" } }],
    ["GET /api/account/deletion", READ_OWN],
    ["POST /api/account/delete", credentials(400), { body: { email: "someone-else@example.com" } }],
    ["GET /api/account", credentials(200)],
    ["DELETE /api/account/sessions/{id}", WRITE_OWNED, { path: "/api/account/sessions/{userId}" }],
    ["GET /api/auth/ok", PUBLIC],
    ["GET /api/auth/get-session", PUBLIC],
    ["POST /api/auth/sign-out", PUBLIC],
    ["POST /api/auth/sign-up/email", wayIn(400)],
    ["POST /api/auth/sign-in/email", wayIn(400)],
    ["POST /api/auth/sign-in/social", wayIn(404), { body: { provider: "google" } }],
    ["GET /api/auth/callback/{id}", wayIn(302), { path: "/api/auth/callback/google" }],
    ["POST /api/auth/send-verification-email", wayIn(400)],
    ["GET /api/auth/verify-email", wayIn(401), { path: "/api/auth/verify-email?token=unsigned" }],
    ["POST /api/auth/verify-email", wayIn(401), { body: { token: "unsigned" } }],
    ["POST /api/auth/email-otp/send-verification-otp", wayIn(400), { body: { linkToken: "unknown" } }],
    ["POST /api/auth/sign-in/email-otp", wayIn(400), { body: { linkToken: "{token}", otp: "123456" } }],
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
    ["POST /api/auth/email-otp/request-email-change", credentials(200), { body: { newEmail: "new@example.com" } }],
    ["POST /api/auth/email-otp/change-email", credentials(400), { body: { newEmail: "other@example.com", otp: "123456" } }],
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
  ],
};

/** Better Auth's endpoints that are not on our allow-list. They answer 404, even to an admin. */
// biome-ignore format: one line for each group
export const CLOSED_ROUTES = [
  "GET /error", "POST /callback/{id}", "POST /get-session", "GET /oauth-proxy-callback", "POST /update-session",
  "POST /change-email", "POST /delete-user", "GET /delete-user/callback", "POST /verify-password",
  "POST /link-social", "POST /unlink-account", "POST /get-access-token", "POST /refresh-token", "GET /account-info",
  "POST /two-factor/get-totp-uri", "POST /two-factor/send-otp", "POST /two-factor/verify-otp",
  "POST /email-otp/check-verification-otp", "POST /email-otp/verify-email", "POST /email-otp/request-password-reset",
  "POST /email-otp/reset-password", "POST /forget-password/email-otp",
  "POST /admin/set-role", "POST /admin/create-user", "POST /admin/update-user", "POST /admin/remove-user",
  "POST /admin/set-user-password", "GET /admin/get-user", "POST /admin/has-permission",
  "POST /admin/list-user-sessions", "POST /admin/revoke-user-session", "POST /admin/revoke-user-sessions",
].map((route) => route.replace(" ", " /api/auth"));
