export const MAX_MESSAGE_LENGTH = 4000;
export const MAX_TOOL_ROUNDS = 5;
export const MAX_CALLS_PER_ROUND = 6;
export const MAX_CHARTS = 6;
/** The earlier turns that go with a question: at most so many, in at most so many characters. */
export const HISTORY = { turns: 10, characters: 60_000 };
/** No further request is begun after this. */
export const TURN_SECONDS = 150;
