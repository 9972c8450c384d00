import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const dashboardPages = [
  page("/investor/dashboard", "Requests", "investor", () => import("./investor/investor-dashboard.tsx"), "InvestorDashboard"),
  page("/investor/request", "Request figures", "investor", () => import("./request/request-page.tsx"), "RequestPage"),
  page("/investor/bulk-request", "Request figures", "investor", () => import("./request/request-page.tsx"), "ListRequestPage"),
  page("/supplier/dashboard", "Requests", "supplier", () => import("./supplier/supplier-dashboard.tsx"), "SupplierDashboard"),
] as const;
