import {
  type AccessTable,
  INVESTOR_READS_OWN,
  INVESTOR_WRITES_OWN,
  INVESTOR_WRITES_OWNED,
  owner,
  READ_OWNED,
  SECRET,
  SUPPLIER_WRITES_OWNED,
} from "./statuses.ts";

const note = { note: "Please check." };
const COMPANY = "/api/companies/{filedCompany}";
const INVESTOR_READS_OWNED = [401, 404, 403, 401, 200];

export const companies: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/reports/{id}/correction", READ_OWNED],
    ["GET /api/reports/{id}/rereading", READ_OWNED],
    ["POST /api/reports/{id}/correction", INVESTOR_WRITES_OWNED, { body: note }],
    ["POST /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner, body: note }],
    ["DELETE /api/reports/{id}/correction-request", SUPPLIER_WRITES_OWNED, { owner }],
    ["POST /api/reports/{id}/correction-request/decline", INVESTOR_WRITES_OWNED],
    ["GET /api/reports/{id}/standing", INVESTOR_READS_OWNED],
    ["POST /api/reports/{id}/exclude", INVESTOR_WRITES_OWNED, { body: { reason: "Not ours." } }],
    ["POST /api/reports/{id}/include", INVESTOR_WRITES_OWNED],
    ["POST /api/reports/{id}/move", INVESTOR_WRITES_OWNED, { body: { companyId: "{otherCompany}" } }],
    ["GET /api/companies", INVESTOR_READS_OWN],
    ["POST /api/companies", INVESTOR_WRITES_OWN, { body: { name: "Alder" } }],
    ["GET /api/companies/facets", INVESTOR_READS_OWN],
    ["GET /api/companies/duplicates", INVESTOR_READS_OWN],
    ["POST /api/companies/duplicates/dismiss", INVESTOR_WRITES_OWNED, { body: { companyIds: ["{filedCompany}", "{otherCompany}"] } }],
    ["GET /api/companies/{id}", INVESTOR_READS_OWNED, { path: COMPANY }],
    ["POST /api/companies/{id}", INVESTOR_WRITES_OWNED, { path: COMPANY, body: { name: "Taken over" } }],
    ["POST /api/companies/{id}/merge", INVESTOR_WRITES_OWNED, { path: `${COMPANY}/merge`, body: { into: "{otherCompany}" } }],
    ["POST /api/companies/{id}/links", INVESTOR_WRITES_OWNED, { path: `${COMPANY}/links`, body: { linkId: "{filedLink}" } }],
    ["GET /api/portfolio", INVESTOR_READS_OWN],
    ["GET /api/portfolio/page", INVESTOR_READS_OWN],
    ["GET /api/portfolio/comparison", INVESTOR_READS_OWN, { path: "/api/portfolio/comparison?period=2024" }],
    ["GET /api/portfolio/export", INVESTOR_READS_OWN, { path: "/api/portfolio/export?format=csv" }],
  ],
  async prepare({ investor, owned }) {
    const { link } = (await investor.get(`/api/links/${owned.usedToken}`)).body;
    const { company } = (await investor.post("/api/companies", { name: `Other ${SECRET}`, tags: [SECRET] })).body;
    return { filedLink: link.id, filedCompany: link.companyId, otherCompany: company.id };
  },
};
