export const companiesPages = [] as const;
