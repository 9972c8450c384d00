import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const footprintPages = [
  page("/investor/portfolio/footprint", "Footprint", "investor", () => import("./results/footprint-page.tsx"), "FootprintPage"),
  page("/investor/portfolio/positions", "Positions", "investor", () => import("./positions/positions-page.tsx"), "PositionsPage"),
  page("/investor/portfolio/reports", "Reports", "investor", () => import("./reports/reports-page.tsx"), "ReportsPage"),
] as const;
