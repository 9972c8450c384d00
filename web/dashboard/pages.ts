import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const dashboardPages = [
  page("/investor/dashboard", "Requests", "investor", () => import("./investor/investor-dashboard.tsx"), "InvestorDashboard"),
  page("/investor/bulk-request", "Request from a list", "investor", () => import("./bulk/bulk-page.tsx"), "BulkPage"),
  page("/supplier/dashboard", "Requests", "supplier", () => import("./supplier/supplier-dashboard.tsx"), "SupplierDashboard"),
] as const;
