/** A key, checkpoint, receipt or ciphertext is invalid. The message can be shown to the user. */
export class ProofError extends Error {}
