export { plural } from "../../src/core/metrics/format.ts";

type Moment = string | number | Date;

const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const minute = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export function formatDate(moment: Moment): string {
  return day.format(new Date(moment));
}

export function formatDateTime(moment: Moment): string {
  return minute.format(new Date(moment));
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  return bytes < 1024 ** 2 ? `${(bytes / 1024).toFixed(1)} KiB` : `${(bytes / 1024 ** 2).toFixed(1)} MiB`;
}

const dueDay = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** Formats a due date in UTC, so that it shows the same day in every time zone. */
export function formatDueDate(moment: Moment): string {
  return dueDay.format(new Date(moment));
}
