import {
  type AccessTable,
  INVESTOR_READS_OWN,
  INVESTOR_WRITES_OWN,
  INVESTOR_WRITES_OWNED,
  SECRET,
} from "./statuses.ts";

const READS_OWNED = [401, 404, 403, 401, 200];
const position = { period: "2024", kind: "loan", amount: 100, currency: "EUR", companyValue: 1000 };
const list = { text: "Company,Year,Kind,Amount,Currency\nAcme,2024,loan,5,EUR" };
const positions = "/api/companies/{heldCompanyId}/positions";

export const footprint: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/positions", INVESTOR_READS_OWN],
    ["GET /api/positions/export", INVESTOR_READS_OWN],
    ["POST /api/positions/import/preview", INVESTOR_WRITES_OWN, { body: list }],
    ["POST /api/positions/import", INVESTOR_WRITES_OWN, { body: list }],
    ["GET /api/footprint/report", INVESTOR_READS_OWN, { path: "/api/footprint/report?framework=edci&period=2024" }],
    ["GET /api/companies/{id}/positions", READS_OWNED, { path: positions }],
    ["POST /api/companies/{id}/positions", INVESTOR_WRITES_OWNED, { path: positions, body: position }],
    ["DELETE /api/companies/{id}/positions/{period}/{kind}", INVESTOR_WRITES_OWNED, { path: `${positions}/2024/loan` }],
    ["GET /api/footprint/settings", INVESTOR_READS_OWN],
    ["POST /api/footprint/settings", INVESTOR_WRITES_OWN, { body: { currency: "EUR" } }],
    ["GET /api/footprint", INVESTOR_READS_OWN],
    ["GET /api/footprint/sum", INVESTOR_READS_OWN, { path: "/api/footprint/sum?result=financed.scope1&period=2024&companyId={heldCompanyId}" }],
  ],
  async prepare({ investor }) {
    const { companyId } = (await investor.post("/api/links", { supplierName: `${SECRET} Holding` })).body.link;
    await investor.post(`/api/companies/${companyId}/positions`, position);
    return { heldCompanyId: companyId };
  },
};
