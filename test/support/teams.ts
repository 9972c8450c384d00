import { clientFor, createPerson, type Person } from "./client.ts";
import type { TestServer } from "./server.ts";

/** Invites a new person to the manager's team, and has them accept. */
export async function addColleague(
  server: TestServer,
  manager: Person,
  role: "admin" | "member" | "viewer",
  details: { name?: string; email?: string } = {},
) {
  const colleague = await createPerson(server, null, details);
  await join(manager, colleague, role);
  return colleague;
}

export async function join(manager: Person, person: Person, role: "admin" | "member" | "viewer") {
  const invited = await manager.post("/api/team/invitations", { email: person.email, role });
  const accepted = await person.post(`/api/team/invitations/${invited.body.invitation?.id}/accept`);
  if (accepted.status !== 200) throw new Error(`Not joined: ${JSON.stringify([invited.body, accepted.body])}`);
}

/** Makes an API key, and returns a client that sends it. */
export async function createKey(server: TestServer, manager: Person, access: "read" | "write", name = "Test key") {
  const { id, key } = (await manager.post("/api/keys", { name, access })).body;
  return { id: id as string, key: key as string, ...clientFor(server, "", { authorization: `Bearer ${key}` }) };
}
