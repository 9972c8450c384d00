import {
  type AccessTable,
  INVESTOR_READS_OWN,
  INVESTOR_WRITES_OWNED,
  owner,
  READ_OWNED,
  SUPPLIER_WRITES_OWNED,
} from "./statuses.ts";

const note = { note: "Please check." };

export const companies: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/reports/{id}/correction", READ_OWNED],
    ["POST /api/reports/{id}/correction", INVESTOR_WRITES_OWNED, { body: note }],
    ["POST /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner, body: note }],
    ["DELETE /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner }],
    ["POST /api/reports/{id}/correction-request/decline", INVESTOR_WRITES_OWNED],
    ["GET /api/portfolio", INVESTOR_READS_OWN],
    ["GET /api/portfolio/export", INVESTOR_READS_OWN, { path: "/api/portfolio/export?format=csv" }],
  ],
};
