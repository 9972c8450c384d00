const WORD = /[^\s<>,;"()]+/g;

export const SEVERAL_ADDRESSES =
  "This row has several addresses, and a link is for one. Keep one, or give each its own row.";

/** Finds words that contain "@". A lone "@", as in the name "Bed @ Home", does not count. */
export function addressesIn(text: string): RegExpExecArray[] {
  return [...text.matchAll(WORD)].filter(([word]) => word.length > 1 && word.includes("@"));
}

export const hasAddress = (text: string): boolean => text.includes("@") && addressesIn(text).length > 0;
export const domainOf = (address: string): string => address.slice(address.lastIndexOf("@") + 1).toLowerCase();
export const cleanAddress = (address: string): string => address.replace(/^'?(mailto:)?|['.]$/gi, "");
export const cleanName = (name: string): string => name.slice(0, 300).replace(/^[\s,;:<>)"]+|[\s,;:<>("–-]+$/g, "");
