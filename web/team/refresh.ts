import { queryClient } from "../lib/query-client.ts";
import { sessionQuery } from "../lib/session.ts";

/** Loads the team, its keys and its activity again. The session follows, since it holds the team's name and the role. */
export async function refreshTeam(): Promise<void> {
  await Promise.all([
    queryClient.invalidateQueries({ queryKey: ["team"] }),
    queryClient.invalidateQueries(sessionQuery),
  ]);
}
