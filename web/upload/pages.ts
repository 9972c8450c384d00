import { page } from "../shell/routes.tsx";

// biome-ignore format: a table reads better than wrapped calls
export const uploadPages = [
  page("/upload", "Private check", "user", () => import("./check-page.tsx"), "CheckPage"),
  page("/upload/$token", "Request for figures", "public", () => import("./link-page.tsx"), "LinkPage"),
] as const;
