import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../cli/local/paths.ts";
import { serveOverHttp } from "./http.ts";

/** Runs the sweep's script on a listing of stages, against a stand-in for GitHub with these pull requests. */
export async function closedPreviews(listing: string, states: Record<number, "open" | "closed" | "rate-limited">) {
  const gitHub = await serveOverHttp((request) => {
    const state = states[request.url.match(/^https:\/\/api\.github\.com\/repos\/acme\/esg\/pulls\/(\d+)$/)?.[1]];
    if (!state || request.headers.get("authorization") !== "Bearer token") return undefined;
    return state === "rate-limited" ? new Response(null, { status: 403 }) : Response.json({ state });
  });
  const env = { GITHUB_API_URL: `${gitHub.url}/api.github.com`, GITHUB_REPOSITORY: "acme/esg", GITHUB_TOKEN: "token" };
  const running = promisify(execFile)(process.execPath, [join(ROOT, "stack/closed-previews.ts")], { env });
  running.child.stdin.end(listing);
  return JSON.parse((await running.finally(gitHub.stop)).stdout);
}
