export const footprintPages = [] as const;
