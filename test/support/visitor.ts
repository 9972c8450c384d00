import { clientFor, PASSWORD } from "./client.ts";

/**
 * An HTTP client that keeps its cookies, like a browser. A server that is not local sees `address` as its IP address.
 */
export function visitor(server: { url: string }, address = "192.0.2.1", cookie = "") {
  const jar = new Map(cookie ? [[cookie.split("=")[0], cookie]] : []);
  const cookies = () => [...jar.values()].join("; ");

  async function call(method: string, pathOrUrl: string, body?: unknown) {
    const path = pathOrUrl.replace(server.url, "");
    if (!path.startsWith("/")) throw new Error(`${pathOrUrl} is not on ${server.url}.`);
    const answer = await clientFor(server, cookies()).call(method, path, body, { "cf-connecting-ip": address });
    for (const [pair] of answer.headers.getSetCookie().map((line) => line.split(";"))) {
      const [name, value] = pair.split("=");
      if (value) jar.set(name, pair);
      else jar.delete(name);
    }
    return answer;
  }

  const auth = (path: string, body: unknown = {}) => call("POST", `/api/auth${path}`, body);
  return {
    cookies,
    call,
    auth,
    get: (path: string) => call("GET", path),
    signIn: (email: string, password = PASSWORD) => auth("/sign-in/email", { email, password }),
    user: async () => (await call("GET", "/api/session")).body.user,
  };
}

/** Does what the sign-in page does when it is opened from a confirmation mail. */
export function confirmFrom(link: string, browser: ReturnType<typeof visitor>) {
  return browser.auth("/verify-email", { token: secretOf(link, "confirmation") });
}

export function secretOf(link: string, name: string) {
  return new URLSearchParams(new URL(link).hash.slice(1)).get(name);
}
