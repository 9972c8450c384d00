import { afterAll, beforeAll, expect, test } from "vitest";
import { createLink, createPerson, fileForm } from "../support/client.ts";
import { startServer, type TestServer } from "../support/server.ts";

let server: TestServer;
beforeAll(async () => {
  server = await startServer();
});
afterAll(() => server.stop());

test("the first choice of role stands, and the server enforces it", async () => {
  const person = await createPerson(server, null);
  expect((await person.get("/api/role")).body.role).toBeNull();
  expect((await person.post("/api/links")).status).toBe(403);
  expect((await person.post("/api/role", { role: "admin" })).status).toBe(400);
  expect((await person.post("/api/role", { role: "investor" })).body.role).toBe("investor");
  expect((await person.post("/api/role", { role: "supplier" })).body.role).toBe("investor");
  const link = await createLink(person);
  expect((await person.post(`/api/upload/${link.token}`, fileForm())).status).toBe(403);
});

test("Better Auth's `role` is the admin flag, and ours is investor or supplier", async () => {
  const investor = await createPerson(server, "investor");
  const admin = await createPerson(server, "admin");
  expect((await investor.get("/api/auth/get-session")).body.user.role).toBe("user");
  expect((await investor.get("/api/role")).body.role).toBe("investor");
  const { users } = (await admin.get("/api/auth/admin/list-users?filterField=role&filterValue=admin")).body;
  expect(users).toMatchObject([{ id: admin.id, role: "admin" }]);
});
