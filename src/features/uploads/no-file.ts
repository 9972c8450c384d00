/** The `previewId` of an answer that has no file. Sending it is the same as sending none. */
export const NO_FILE = "no-file";
