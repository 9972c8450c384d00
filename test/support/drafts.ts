import { createLink, type Person } from "./client.ts";
import type { TestServer } from "./server.ts";

/** A link for 2024, with the paths of its upload, preview and draft. */
export async function openRequest(investor: Person, request = {}) {
  const link = await createLink(investor, { period: "2024", ...request });
  return { ...link, ...pathsOf(link) };
}

export function pathsOf({ token }: { token: string }) {
  const upload = `/api/upload/${token}`;
  return { upload, preview: `${upload}/preview`, draft: `${upload}/draft`, start: `${upload}/draft/start` };
}

export const staff = (value: number, period = "2024") => ({ entries: [{ metric: "employees.total", period, value }] });

export async function keysIn(server: TestServer, bucket: "STAGING" | "SEALED", prefix = "") {
  return (await (await server.bucket(bucket)).list({ prefix })).objects.map(({ key }) => key);
}
