import { createLink, createPerson } from "../../support/client.ts";
import {
  type AccessTable,
  CLOSED,
  INVESTOR_READS_OWN,
  INVESTOR_WRITES_OWN,
  INVESTOR_WRITES_OWNED,
  PUBLIC,
  READ_OWN,
  READ_OWNED,
  SECRET,
} from "./statuses.ts";

export const requests: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/links", READ_OWN],
    ["POST /api/links", INVESTOR_WRITES_OWN],
    ["GET /api/links/{token}", READ_OWNED, { path: "/api/links/{usedToken}" }],
    ["GET /api/links/{token}/summary", PUBLIC, { path: "/api/links/{plainToken}/summary" }],
    ["POST /api/links/{token}/opened", PUBLIC, { path: "/api/links/{plainToken}/opened" }],
    // Another supplier is told that the link was sent to another address.
    ["POST /api/links/{token}/hand-over", [401, 403, 403, 401, 403], { owner: "supplier", body: { email: "kim@example.com" } }],
    ["GET /api/presets", INVESTOR_READS_OWN],
    ["POST /api/presets", INVESTOR_WRITES_OWN, { body: { name: "Ours", metrics: ["ghg.scope1"] } }],
    ["DELETE /api/presets/{id}", INVESTOR_WRITES_OWNED, { path: "/api/presets/{presetId}" }],
    ["POST /api/links/{token}/revoke", INVESTOR_WRITES_OWNED],
    ["POST /api/links/{token}/remind", INVESTOR_WRITES_OWNED],
    ["POST /api/links/{token}/extend", INVESTOR_WRITES_OWNED, { body: { dueAt: null } }],
    ["POST /api/links/{token}/address", INVESTOR_WRITES_OWNED, { body: { supplierEmail: "kim@example.com" } }],
    ["POST /api/links/revoke", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"] } }],
    ["POST /api/links/remind", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"] } }],
    ["POST /api/links/extend", INVESTOR_WRITES_OWN, { body: { tokens: ["{token}"], dueAt: null } }],
    ["POST /api/links/bulk/preview", INVESTOR_WRITES_OWN, { body: { text: "sam@example.com" } }],
    ["POST /api/links/bulk", INVESTOR_WRITES_OWN, { body: { text: "sam@example.com" } }],
    ["GET /api/overview", INVESTOR_READS_OWN],
    ["GET /api/overview/trend", INVESTOR_READS_OWN, { path: "/api/overview/trend?period=2024" }],
    ["GET /api/overview/missing", INVESTOR_READS_OWN, { path: "/api/overview/missing?period=2024&companyId={filedCompany}" }],
    ["POST /api/overview/missing/ask", INVESTOR_WRITES_OWN, { body: { period: 2024, companyIds: ["{filedCompany}"] } }],
    // These routes need a signed token, so an unsigned one is refused for everyone.
    ["GET /api/opt-out/{token}", CLOSED, { path: "/api/opt-out/unsigned" }],
    ["POST /api/opt-out/{token}", CLOSED],
    ["DELETE /api/opt-out/{token}", CLOSED],
  ],
  async prepare({ server, investor }) {
    const { body } = await investor.post("/api/presets", { name: SECRET, metrics: ["ghg.scope1"] });
    // A summary names its investor to anyone, so that row needs an investor whose name is no secret.
    const plain = await createLink(await createPerson(server, "investor"));
    return { presetId: body.preset.id, plainToken: plain.token };
  },
};
