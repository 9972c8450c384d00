/** Receives the arguments after the command's name, and returns the exit code. */
export type Command = (args: string[]) => Promise<number>;
