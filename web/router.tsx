import { createRouter } from "@tanstack/react-router";
import { companiesPages } from "./companies/pages.ts";
import { dashboardPages } from "./dashboard/pages.ts";
import { footprintPages } from "./footprint/pages.ts";
import { overviewPages } from "./overview/pages.ts";
import { portfolioPages } from "./portfolio/pages.ts";
import { ErrorPage, NotFoundPage } from "./shell/problem-pages.tsx";
import { page, rootRoute } from "./shell/routes.tsx";
import { Loading } from "./ui/states.tsx";
import { uploadPages } from "./upload/pages.ts";

// One line per page: its path, its title, who may open it, and its module with the component's name.
// biome-ignore format: a table reads better than wrapped calls
const routeTree = rootRoute.addChildren([
  page("/", "ESG figures, traced to their source", "public", () => import("./landing/landing-page.tsx"), "LandingPage"),

  // Signing in, account and admin
  page("/sign-in", "Sign in", "public", () => import("./auth/sign-in-page.tsx"), "SignInPage"),
  page("/sign-up", "Create an account", "public", () => import("./auth/sign-up-page.tsx"), "SignUpPage"),
  page("/forgot-password", "Reset your password", "public", () => import("./auth/forgot-password-page.tsx"), "ForgotPasswordPage"),
  page("/reset-password", "Choose a new password", "public", () => import("./auth/reset-password-page.tsx"), "ResetPasswordPage"),
  page("/choose-role", "Choose your role", "user", () => import("./auth/choose-role-page.tsx"), "ChooseRolePage"),
  page("/account", "Account and security", "user", () => import("./account/account-page.tsx"), "AccountPage"),
  page("/investor/profile", "Profile", "investor", () => import("./account/profile-page.tsx"), "ProfilePage"),
  page("/supplier/profile", "Profile", "supplier", () => import("./account/profile-page.tsx"), "ProfilePage"),
  page("/team", "Team", "user", () => import("./team/team-page.tsx"), "TeamPage"),
  page("/admin", "Admin", "admin", () => import("./admin/admin-page.tsx"), "AdminPage"),

  // Requests
  ...dashboardPages,
  page("/opt-out/$token", "Stop these mails", "public", () => import("./opt-out/opt-out-page.tsx"), "OptOutPage"),

  // Upload and report
  ...uploadPages,
  page("/reports/$id", "Report", "user", () => import("./report/report-page.tsx"), "ReportPage"),

  // Portfolio
  ...overviewPages,
  ...portfolioPages,
  ...footprintPages,
  ...companiesPages,

  // Verifying
  page("/verify", "Verify a receipt", "public", () => import("./verify/verify-page.tsx"), "VerifyPage"),
]);

export const router = createRouter({
  routeTree,
  // Keep query parameters as strings. By default the router would turn ?period=2025 into a number.
  parseSearch: (search) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: (search) => {
    const query = new URLSearchParams(Object.entries(search).filter(([, value]) => value !== undefined)).toString();
    return query && `?${query}`;
  },
  defaultPreload: "intent",
  defaultPendingMs: 200,
  defaultPendingMinMs: 0,
  defaultPendingComponent: () => <Loading />,
  defaultErrorComponent: ErrorPage,
  defaultNotFoundComponent: NotFoundPage,
  scrollRestoration: true,
});

declare module "@tanstack/react-router" {
  interface Register {
    router: typeof router;
  }
  interface StaticDataRouteOption {
    title?: string;
  }
}
