/** A key, note, receipt or ciphertext that does not hold. Its message is a sentence for a person. */
export class ProofError extends Error {}
