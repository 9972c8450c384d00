import type { Person } from "./client.ts";
import type { TestServer } from "./server.ts";

export const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** Sets the due date in the database, because the API does not accept one in the past. */
export function makeOverdue(server: TestServer, link: { id: string }) {
  return server.sql("update links set due_at = now() - interval '1 day' where id = $1", [link.id]);
}

export async function mailOf(investor: Person, link: { token: string }) {
  return (await investor.get(`/api/links/${link.token}`)).body.link.mail;
}
