import { queryOptions } from "@tanstack/react-query";
import { api, type ResponseOf, unwrap } from "./api.ts";
import { homePath } from "./session.ts";

export type TeamView = ResponseOf<typeof api.team.$get>;

export const teamQuery = queryOptions({ queryKey: ["team"], queryFn: () => unwrap(api.team.$get()) });

/** Opens the home page of the team that the user now acts in. The full page load clears the other team's data. */
export async function openCurrentTeam(): Promise<void> {
  const { user } = await unwrap(api.session.$get());
  location.assign(homePath(user));
}

export async function switchTeam(teamId: string): Promise<void> {
  await unwrap(api.team.switch.$post({ json: { teamId } }));
  await openCurrentTeam();
}
