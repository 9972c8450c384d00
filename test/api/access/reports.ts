import { type AccessTable, CLOSED, owner, PUBLIC, READ_OWNED, WRITE_OWNED } from "./statuses.ts";

export const reports: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/template", PUBLIC],
    ["GET /api/log/key", PUBLIC],
    ["GET /api/log/keys", PUBLIC],
    ["GET /api/log/checkpoint", PUBLIC],
    ["GET /api/log/consistency", PUBLIC, { path: "/api/log/consistency?from=1&to=1" }],
    ["GET /api/log/pins", PUBLIC],
    // Being signed in changes nothing: only the salt from the receipt opens this.
    ["POST /api/log/standing", CLOSED, { body: { reportId: "{id}", salt: "0".repeat(64) } }],
    ["GET /api/reports/{id}/receipt", READ_OWNED],
    ["POST /api/chat", WRITE_OWNED, { body: { message: "What is in it?", reportId: "{id}" } }],
    ["GET /api/reports/{id}/chat", READ_OWNED],
    ["DELETE /api/reports/{id}/chat", WRITE_OWNED, { path: "/api/reports/{id}/chat?threadId=first" }],
    ["POST /api/previews/{previewId}/suggestions", WRITE_OWNED, { owner }],
    ["POST /api/previews/{previewId}/pointers", WRITE_OWNED, { owner, body: { metrics: ["ghg.scope3"] } }],
  ],
};
