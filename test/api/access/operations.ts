import { type AccessTable, ADMIN, PUBLIC } from "./statuses.ts";

export const operations: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/health", PUBLIC],
    ["GET /api/openapi.json", PUBLIC],
    ["GET /api/admin/overview", ADMIN],
    ["GET /api/admin/users", ADMIN],
    ["POST /api/admin/users/{id}/role", ADMIN, { path: "/api/admin/users/{userId}/role", body: { role: "supplier" } }],
    ["POST /api/admin/users/{id}/admin", ADMIN, { path: "/api/admin/users/{userId}/admin", body: { isAdmin: true } }],
    ["GET /api/admin/jobs", ADMIN],
    ["POST /api/admin/jobs/retry", ADMIN],
    ["GET /api/admin/actions", ADMIN],
    ["GET /api/admin/audit-failures", ADMIN],
  ],
};
