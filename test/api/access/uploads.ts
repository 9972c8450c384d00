import { type AccessTable, owner, READ_OWN, READ_OWNED, WRITE_OWN, WRITE_OWNED } from "./statuses.ts";

export const uploads: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["POST /api/upload", WRITE_OWN, { body: "file" }],
    ["POST /api/previews", WRITE_OWNED, { owner, body: { previewId: "{previewId}" } }],
    ["GET /api/previews/{previewId}/table", READ_OWNED, { owner, personal: true }],
    ["POST /api/upload/{token}/preview", [401, 403, 403, 401, 403], { owner, body: "file" }],
    ["POST /api/upload/{token}", [401, 403, 403, 401, 403], { owner, body: "file" }],
    ["GET /api/checks", READ_OWN],
    ["GET /api/reports/{id}", READ_OWNED],
    ["GET /api/reports/{id}", READ_OWNED, { personal: true, path: "/api/reports/{checkId}" }],
    ["DELETE /api/reports/{id}", WRITE_OWNED, { path: "/api/reports/{checkId}" }],
    ["GET /api/reports/{id}/file", READ_OWNED],
    ["GET /api/reports/{id}/table", READ_OWNED],
    ["GET /api/reports/{id}/diff", READ_OWNED],
    ["POST /api/reports/{id}/retry", WRITE_OWNED, { body: { job: "pin" } }],
  ],
};
