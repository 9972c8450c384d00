import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { queryClient } from "./lib/query-client.ts";
import { reloadIfOutdated, watchForNewVersion } from "./new-version.ts";
import { router } from "./router.tsx";
import { watchTheme } from "./ui/theme.ts";

watchTheme();
watchForNewVersion();

function onRenderError(error: unknown): void {
  console.error(error);
  void reloadIfOutdated(error);
}

createRoot(document.getElementById("root") as HTMLElement, {
  onCaughtError: onRenderError,
  onUncaughtError: onRenderError,
}).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <RouterProvider router={router} />
    </QueryClientProvider>
  </StrictMode>,
);
