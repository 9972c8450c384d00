import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const companiesPages = [
  page("/investor/companies", "Companies", "investor", () => import("./directory/directory-page.tsx"), "DirectoryPage"),
  page("/investor/companies/$id", "Company", "investor", () => import("./company/company-page.tsx"), "CompanyPage"),
] as const;
