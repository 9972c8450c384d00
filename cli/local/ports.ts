import { randomInt } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { CliError } from "./cli-error.ts";

async function tryBind(port: number, host: string): Promise<number> {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  const bound = (server.address() as AddressInfo).port;
  await once(server.close(), "close");
  return bound;
}

/**
 * Picks a port below 32,000. The system uses higher ports for outgoing connections, and could take ours during a
 * restart.
 */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < 20; tries++) {
    const port = await tryBind(randomInt(20_000, 32_000), "127.0.0.1").catch(() => null);
    if (port) return port;
  }
  return tryBind(0, "127.0.0.1");
}

export class PortTaken extends CliError {
  constructor(port: number) {
    super(`Port ${port} is taken: stop what is using it, or choose another with --port.`);
  }
}

/** Fails if the port is taken on IPv4 or IPv6, because a browser may use either one for `localhost`. */
export async function checkPort(port: number): Promise<void> {
  for (const host of ["127.0.0.1", "::1"]) {
    await tryBind(port, host).catch((error: NodeJS.ErrnoException) => {
      if (error.code === "EADDRINUSE") throw new PortTaken(port);
      if (error.code === "EACCES")
        throw new CliError(`This user may not use port ${port}: choose another with --port.`);
    });
  }
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new CliError("--port must be a number from 0 to 65535.");
  return Number(text);
}
