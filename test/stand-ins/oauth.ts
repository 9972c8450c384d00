import { Events, OAuth2Server } from "oauth2-mock-server";

interface Identity {
  email: string;
  name?: string;
  verified?: boolean;
}

const CLIENT = { id: "stand-in-client", secret: "stand-in-secret" };
const TOKEN_URLS = ["https://oauth2.googleapis.com/token", "https://github.com/login/oauth/access_token"];

export const CONSENT_PAGES =
  /^https:\/\/(accounts\.google\.com\/o\/oauth2\/v2\/auth|github\.com\/login\/oauth\/authorize)\?/;

/**
 * A local OAuth 2 server that stands in for Google and GitHub. It checks codes and PKCE, and approves every sign-in.
 */
export async function startOAuth() {
  const server = new OAuth2Server();
  await server.issuer.keys.generate("RS256");
  await server.start(0, "127.0.0.1");
  const url = `http://127.0.0.1:${server.address().port}`;
  const issued = new Set<string>();
  let person = { email: "nobody@example.com", name: "Nobody", verified: true };

  server.service.on(Events.BeforeTokenSigning, ({ payload }) => {
    const { email, name, verified } = person;
    Object.assign(payload, { sub: `id-${email}`, email, name, email_verified: verified });
  });
  server.service.on(Events.BeforeResponse, ({ body }) => issued.add(body.access_token));

  async function outbound(request: Request): Promise<Response | undefined> {
    if (TOKEN_URLS.includes(request.url)) {
      const body = new URLSearchParams(await request.text());
      if (body.get("client_secret") !== CLIENT.secret)
        return Response.json({ error: "invalid_client" }, { status: 401 });
      return fetch(`${url}/token`, { method: "POST", body });
    }
    if (!request.url.startsWith("https://api.github.com/user")) return undefined;
    if (!issued.has(request.headers.get("authorization")?.slice("Bearer ".length) ?? "")) {
      return Response.json({ message: "Bad credentials" }, { status: 401 });
    }
    const { email, name, verified } = person;
    if (request.url.endsWith("/emails")) return Response.json([{ email, verified, primary: true }]);
    const id = [...email].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 2 ** 31, 7);
    return Response.json({ id, login: "stand-in", name, email: null });
  }

  return {
    settings: {
      GOOGLE_CLIENT_ID: CLIENT.id,
      GOOGLE_CLIENT_SECRET: CLIENT.secret,
      GITHUB_CLIENT_ID: CLIENT.id,
      GITHUB_CLIENT_SECRET: CLIENT.secret,
    },
    outbound,
    /** Sets which user is signed in at the provider. */
    become({ email, name = "Grace Example", verified = true }: Identity) {
      person = { email, name, verified };
    },
    /** Approves the sign-in at this consent URL, and returns the URL that the provider redirects to. */
    async consent(address: string): Promise<string> {
      if (!CONSENT_PAGES.test(address)) throw new Error(`${address} is not a provider's consent page.`);
      const response = await fetch(`${url}/authorize${new URL(address).search}`, { redirect: "manual" });
      return response.headers.get("location") as string;
    },
    stop: () => server.stop(),
  };
}
