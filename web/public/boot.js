// Runs before the page is first drawn. It is a separate file because the Content Security Policy blocks inline scripts.

// Stop Zod from trying `new Function`, which the Content Security Policy would report as a violation.
globalThis.__zod_globalConfig = { jitless: true };

{
  let theme = null;
  try {
    theme = localStorage.getItem("theme");
  } catch {
    // Storage is blocked, so the system's theme applies.
  }
  const dark = theme === "dark" || (theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
  document.documentElement.classList.toggle("dark", dark);
}
