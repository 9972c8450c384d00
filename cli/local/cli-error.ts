/** A failure that the person can mend: printed as its message alone, with no stack. */
export class CliError extends Error {}
