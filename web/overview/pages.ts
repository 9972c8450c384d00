import { page } from "../shell/routes.tsx";

export const overviewPages = [
  page("/investor/portfolio", "Portfolio", "investor", () => import("./overview-page.tsx"), "OverviewPage"),
] as const;
