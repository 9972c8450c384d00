import type { AccessTable } from "./statuses.ts";

export const teams: AccessTable = {
  // biome-ignore format: a table reads better than wrapped calls
  rows: [
  ],
};
