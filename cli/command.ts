/** Takes the arguments after the command's name, and gives the exit code. */
export type Command = (args: string[]) => Promise<number>;
