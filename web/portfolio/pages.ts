import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const portfolioPages = [
  page("/investor/portfolio/figures", "Figures", "investor", () => import("./portfolio-page.tsx"), "PortfolioPage"),
] as const;
