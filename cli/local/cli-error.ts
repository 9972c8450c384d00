/** An error that the user can fix. The CLI prints only its message, without a stack trace. */
export class CliError extends Error {}
