export const overviewPages = [] as const;
