import type { Refusal } from "../runtime/errors.ts";

/** Reads the body with `read`, and throws `tooLarge` as soon as its declared or its real size passes the limit. */
export async function readLimited<A>(
  request: Request,
  { limit, tooLarge }: { limit: number; tooLarge: Refusal },
  read: (body: Body) => Promise<A>,
): Promise<A> {
  const declared = Number(request.headers.get("content-length"));
  if (declared > limit) throw tooLarge;
  // HTTP ends the body at its declared length, and counting it would leave a copy of each chunk as garbage.
  if (declared > 0 && !request.headers.has("transfer-encoding")) return read(request);
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      received += chunk.length;
      if (received > limit) controller.error(tooLarge);
      else controller.enqueue(chunk);
    },
  });
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  try {
    return await read(new Response(request.body?.pipeThrough(counter), { headers }));
  } catch (error) {
    throw received > limit ? tooLarge : error;
  }
}
