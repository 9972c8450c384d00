import { request } from "node:http";
import { json } from "node:stream/consumers";
import type { Person } from "./client.ts";

/** Sends all of a form but its last byte, as a sender on a slow line has at some time. */
export async function startSlowUpload(url: string, { cookie }: Person, form: FormData) {
  const encoded = new Response(form);
  const body = await encoded.bytes();
  const headers = { cookie, "content-type": encoded.headers.get("content-type"), "content-length": body.length };
  const sending = request(url, { method: "POST", headers, agent: false });
  const answer = new Promise<{ status: number; body }>((resolve, reject) => {
    sending.on("response", (response) =>
      json(response).then((body) => resolve({ status: response.statusCode, body }), reject),
    );
    sending.on("error", reject);
  });
  answer.catch(() => undefined);
  await new Promise((resolve) => sending.write(body.subarray(0, -1), resolve));
  return {
    finish() {
      sending.end(body.subarray(-1));
      return answer;
    },
    hangUp: () => void sending.destroy(),
  };
}
