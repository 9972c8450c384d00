import { fetch as forward, type Request as WorkerRequest, Response as WorkerResponse } from "miniflare";

/** Handles one of the Worker's outgoing requests, or returns undefined to leave it unhandled. */
export type Outbound = (request: Request) => Response | undefined | Promise<Response | undefined>;

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];

/** Routes the Worker's outgoing requests. The handler is asked first. Otherwise only this machine may be reached. */
export function confinedOutbound(handler: Outbound | undefined, onRefused: (line: string) => void) {
  return async (request: WorkerRequest): Promise<WorkerResponse> => {
    const body = request.body ? await request.arrayBuffer() : undefined;
    const init = { method: request.method, headers: [...request.headers], body };
    const answer = await handler?.(new Request(request.url, init));
    if (answer)
      return new WorkerResponse(answer.body as never, { status: answer.status, headers: [...answer.headers] });
    const { hostname } = new URL(request.url);
    if (LOOPBACK.includes(hostname)) {
      const headers = init.headers.filter(([name]) => !["transfer-encoding", "content-length"].includes(name));
      return forward(request.url, { ...init, headers, redirect: "manual" });
    }
    const refusal = `Refused a request to ${hostname}: tests reach nothing beyond loopback.`;
    onRefused(refusal);
    return new WorkerResponse(refusal, { status: 502 });
  };
}
