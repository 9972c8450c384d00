// Preloaded into each process of the Alchemy CLI, because its API hosts cannot be configured. It sends every fetch to
// the stand-in, and blocks sockets to anything but this machine.
import { Socket } from "node:net";

const standIn = process.env.REHEARSAL_CLOUD;
const realFetch = globalThis.fetch;

globalThis.fetch = async (input, init) => {
  const request = new Request(input, init);
  if (!request.url.startsWith("http")) return realFetch(request);
  const body = request.body ? await request.arrayBuffer() : undefined;
  const headers = new Headers(request.headers);
  headers.set("x-rehearsal-url", request.url);
  headers.delete("content-length");
  return realFetch(standIn, { method: request.method, headers, body, redirect: "manual", signal: request.signal });
};

const realConnect = Socket.prototype.connect;

Socket.prototype.connect = function connect(...args) {
  const [first, second] = args.flat();
  const host = typeof first === "object" ? first.host : typeof second === "string" ? second : undefined;
  if (!host || ["127.0.0.1", "localhost"].includes(host)) return realConnect.apply(this, args);
  void globalThis.fetch(`http://${host}/`).catch(() => {});
  return this.destroy(new Error(`The rehearsal refuses ${host}.`));
};
