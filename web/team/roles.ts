import type { MemberRole } from "../../src/platform/http/caller.ts";

export const ROLES: Record<MemberRole, { label: string; rights: string }> = {
  owner: { label: "Owner", rights: "does everything, and can hand the team over" },
  admin: { label: "Admin", rights: "also manages members and API keys" },
  member: { label: "Member", rights: "works on requests and reports" },
  viewer: { label: "Viewer", rights: "reads and exports only, as an auditor does" },
};
