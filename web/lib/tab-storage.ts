/** Reads a value from this tab's session storage, where it survives a reload and a new sign-in. */
export function loadFromTab<Value>(key: string): Value | null {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** Saves a value in this tab's session storage. Null deletes it. */
export function saveInTab(key: string, value: unknown): void {
  try {
    if (value === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is blocked or full. The page still works, but the value is lost on a reload.
  }
}
