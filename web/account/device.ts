/** The order matters: Edge's user agent also contains "Chrome", Chrome's contains "Safari", and Android's "Linux". */
const BROWSERS = { Edge: /Edg/, Opera: /OPR\//, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iOS: /iPhone|iPad/,
  Android: /Android/,
  Windows: /Windows/,
  macOS: /Macintosh/,
  ChromeOS: /CrOS/,
  Linux: /Linux/,
};

export function describeDevice(userAgent: string | null): string {
  const text = userAgent ?? "";
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (patterns) => Object.entries(patterns).find(([, pattern]) => pattern.test(text))?.[0],
  );
  if (!browser) return text.split(" ")[0]?.slice(0, 40) || "Unknown device";
  return system ? `${browser} on ${system}` : browser;
}
