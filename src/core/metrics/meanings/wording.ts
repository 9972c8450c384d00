/** What a metric means, and where a bookkeeper finds its number. */
export type Wording = readonly [meaning: string, where: string];
