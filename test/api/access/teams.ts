import { addColleague, createKey } from "../../support/teams.ts";
import { type AccessTable, credentials, READ_OWN, SECRET, WRITE_OWN, WRITE_OWNED } from "./statuses.ts";

export const teams: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
    ["GET /api/team", READ_OWN],
    ["POST /api/team", WRITE_OWN, { body: { name: "Renamed" } }],
    ["GET /api/team/activity", READ_OWN],
    ["POST /api/team/switch", WRITE_OWNED, { body: { teamId: "{userId}" } }],
    ["POST /api/team/invitations", WRITE_OWN, { body: { email: "colleague@example.com", role: "admin" } }],
    ["POST /api/team/invitations/{id}/accept", WRITE_OWNED, { path: "/api/team/invitations/{invitationId}/accept" }],
    ["POST /api/team/invitations/{id}/cancel", WRITE_OWNED, { path: "/api/team/invitations/{invitationId}/cancel" }],
    ["POST /api/team/members/{id}/role", WRITE_OWNED, { path: "/api/team/members/{memberId}/role", body: { role: "owner" } }],
    ["POST /api/team/members/{id}/remove", WRITE_OWNED, { path: "/api/team/members/{memberId}/remove" }],
    ["GET /api/team/export/parts", READ_OWN],
    ["GET /api/team/export", credentials(200)],
    ["GET /api/keys", READ_OWN],
    ["POST /api/keys", WRITE_OWN, { body: { name: "Another", access: "write" } }],
    ["POST /api/keys/{id}/revoke", WRITE_OWNED, { path: "/api/keys/{keyId}/revoke" }],
  ],
  async prepare({ server, investor }) {
    const { invitation } = (await investor.post("/api/team/invitations", { email: `${SECRET}@example.com` })).body;
    const member = await addColleague(server, investor, "member");
    return {
      invitationId: invitation.id,
      memberId: member.id,
      keyId: (await createKey(server, investor, "write", SECRET)).id,
    };
  },
};
