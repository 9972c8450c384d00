import { randomUUID } from "node:crypto";

interface SentMail {
  from: string;
  to: string;
  subject: string;
  html: string;
  text: string;
  headers?: Record<string, string>;
  /** Each `content` is decoded from the base64 that was sent. */
  attachments?: { filename: string; content: string }[];
  idempotencyKey: string | null;
}

const KEY = "re_stand_in";

function failure(statusCode: number, name: string, headers: Record<string, string> = {}) {
  return Response.json({ statusCode, name, message: name }, { status: statusCode, headers });
}

/** A stand-in for Resend's `POST /emails`. Pass its `settings` and `outbound` to `startServer`. */
export function resendStandIn() {
  const sent: SentMail[] = [];
  const faults: Response[] = [];
  /** On the free plan, Resend refuses mail beyond 100 a day and 3,000 a month. Its answers carry what has been used. */
  const account = { plan: "paid" as "paid" | "free", daily: 0, monthly: 0 };
  const usage = () => ({
    "x-resend-monthly-quota": `${account.monthly}`,
    ...(account.plan === "free" && { "x-resend-daily-quota": `${account.daily}` }),
  });
  const bodiesByKey = new Map<string, string>();

  async function outbound(request: Request): Promise<Response | undefined> {
    if (request.url !== "https://api.resend.com/emails" || request.method !== "POST") return undefined;
    if (request.headers.get("authorization") !== `Bearer ${KEY}`) return failure(401, "invalid_api_key");
    const fault = faults.shift();
    if (fault) return fault;
    const body = await request.text();
    const mail = JSON.parse(body);
    if (!mail.from || !mail.to || !mail.subject) return failure(422, "missing_required_field");
    if (!/@example\.com>?$/.test(mail.from)) {
      const message = "The sender's domain is not verified.";
      return Response.json({ statusCode: 403, name: "validation_error", message }, { status: 403 });
    }
    const idempotencyKey = request.headers.get("idempotency-key");
    if (idempotencyKey && idempotencyKey.length > 256) return failure(400, "invalid_idempotency_key");
    const earlier = idempotencyKey && bodiesByKey.get(idempotencyKey);
    if (earlier && earlier !== body) return failure(409, "invalid_idempotent_request");
    if (!earlier && account.plan === "free") {
      if (account.monthly >= 3000) return failure(429, "monthly_quota_exceeded", usage());
      if (account.daily >= 100) return failure(429, "daily_quota_exceeded", usage());
    }
    if (!earlier) Object.assign(account, { daily: account.daily + 1, monthly: account.monthly + 1 });
    const attachments = mail.attachments?.map(({ filename, content }) => ({
      filename,
      content: Buffer.from(content, "base64").toString(),
    }));
    if (!earlier) sent.push({ ...mail, attachments, idempotencyKey });
    if (idempotencyKey) bodiesByKey.set(idempotencyKey, body);
    return Response.json({ id: randomUUID() }, { headers: usage() });
  }

  return {
    settings: { RESEND_API_KEY: KEY, MAIL_FROM: "Aletheia <mail@example.com>" },
    outbound,
    sent,
    account,
    to: (address: string) => sent.filter((mail) => mail.to === address),
    /** The first link in the newest mail to this address. */
    linkFor: (address: string) => sent.findLast((mail) => mail.to === address)?.text.match(/https?:\/\/\S+/)?.[0],
    failNext(status: number, name = "application_error", headers?: Record<string, string>) {
      faults.push(failure(status, name, headers));
    },
  };
}
