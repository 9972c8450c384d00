export interface Finding {
  /** A "warning" works today, or could not be checked. "off" is a part that has no settings. */
  readonly status: "ok" | "off" | "warning" | "failed";
  readonly text: string;
  readonly remedy?: string;
}

/** Settings as they were given, before any parsing. */
export type Given = Record<string, string | undefined>;

export const ok = (text: string): Finding => ({ status: "ok", text });
export const off = (text: string): Finding => ({ status: "off", text });
export const warning = (text: string, remedy: string): Finding => ({ status: "warning", text, remedy });
export const failed = (text: string, remedy: string): Finding => ({ status: "failed", text, remedy });

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  /** Undefined if the answer is not JSON. */
  readonly json: unknown;
}

const TIMEOUT_SECONDS = 20;

/** Makes one request, and follows no redirect. If no answer comes, it throws an error that names the host and why. */
export async function ask(url: string, init: RequestInit = {}): Promise<Answer> {
  try {
    const response = await fetch(url, {
      ...init,
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    });
    const text = await response.text();
    const json = await Promise.try(() => JSON.parse(text)).catch(() => undefined);
    return { status: response.status, headers: response.headers, text, json };
  } catch (error) {
    const { name, cause } = error as Error & { cause?: { code?: string } };
    const why = name === "TimeoutError" ? `in ${TIMEOUT_SECONDS} s` : `(${cause?.code ?? name})`;
    throw new Error(`${new URL(url).host} did not answer ${why}.`);
  }
}
