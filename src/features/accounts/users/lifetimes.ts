export const DAY_SECONDS = 24 * 60 * 60;
export const SESSION_SECONDS = 7 * DAY_SECONDS;
export const SESSION_REFRESH_SECONDS = 1 * DAY_SECONDS;

/** How long ten wrong codes from an authenticator app lock the account. */
export const CODE_LOCKOUT_SECONDS = 15 * 60;

/** How long a mailed code works. */
export const CODE_MINUTES = 15;

/** Changing the address or deleting the account needs a sign-in this recent, so a browser that was left open cannot. */
export const RECENT_SIGN_IN_MINUTES = 30;
