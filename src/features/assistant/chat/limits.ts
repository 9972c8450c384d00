export const MAX_MESSAGE_LENGTH = 4000;
export const MAX_TOOL_ROUNDS = 5;
export const MAX_CALLS_PER_ROUND = 6;
export const MAX_CHARTS = 6;
/** Limits on the earlier questions and answers that are sent along with a new question. */
export const HISTORY = { turns: 10, characters: 60_000 };
/** After this many seconds on one question, no further request to Gemini is started. */
export const TURN_SECONDS = 150;
