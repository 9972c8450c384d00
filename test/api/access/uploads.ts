import { fileForm } from "../../support/client.ts";
import { type AccessTable, owner, READ_OWN, READ_OWNED, SECRET, WRITE_OWN, WRITE_OWNED } from "./statuses.ts";

export const uploads: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["POST /api/upload", WRITE_OWN, { body: "file" }],
    ["POST /api/previews", WRITE_OWNED, { owner, body: { previewId: "{previewId}" } }],
    ["GET /api/previews/{previewId}/table", READ_OWNED, { owner }],
    ["GET /api/previews/{previewId}/table", READ_OWNED, { owner, personal: true, path: "/api/previews/{ownPreviewId}/table" }],
    ["POST /api/upload/{token}/preview", [401, 403, 403, 401, 403], { owner, body: "file" }],
    ["POST /api/upload/{token}", [401, 403, 403, 401, 403], { owner, body: "file" }],
    ["GET /api/previews/{previewId}/search", READ_OWNED, { owner, path: "/api/previews/{previewId}/search?q=owners" }],
    ["GET /api/previews/{previewId}/file", READ_OWNED, { owner }],
    ["GET /api/upload/{token}/draft", [401, 403, 403, 401, 200], { owner }],
    ["POST /api/upload/{token}/draft", [401, 403, 403, 401, 403], { owner, body: "file" }],
    ["GET /api/upload/{token}/earlier-reports", [401, 403, 403, 401, 200], { owner }],
    ["POST /api/upload/{token}/draft/start", [401, 403, 403, 401, 403], { owner, body: { reportId: "{id}" } }],
    ["GET /api/checks", READ_OWN],
    ["GET /api/reports/{id}", READ_OWNED],
    ["GET /api/reports/{id}", READ_OWNED, { personal: true, path: "/api/reports/{checkId}" }],
    ["DELETE /api/reports/{id}", WRITE_OWNED, { path: "/api/reports/{checkId}" }],
    ["GET /api/reports/{id}/file", READ_OWNED],
    ["GET /api/reports/{id}/table", READ_OWNED],
    ["GET /api/reports/{id}/diff", READ_OWNED],
    ["POST /api/reports/{id}/retry", WRITE_OWNED, { body: { job: "pin" } }],
  ],
  async prepare({ supplier, owned }) {
    const entries = [{ metric: "employees.total", period: "2024", value: 9, note: SECRET }];
    await supplier.post(`/api/upload/${owned.token}/draft`, { previewId: owned.previewId, confirmations: { entries } });
    // The other preview is of a file in the team's draft, so colleagues may see it.
    return { ownPreviewId: (await supplier.post("/api/previews", fileForm(`${SECRET},1\n`))).body.previewId };
  },
};
