import {
  type AccessTable,
  CLOSED,
  INVESTOR_WRITES_OWN,
  INVESTOR_WRITES_OWNED,
  READ_OWN,
  READ_OWNED,
} from "./statuses.ts";

export const requests: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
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
  ],
};
