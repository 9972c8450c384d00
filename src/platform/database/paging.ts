import { type AnyColumn, type SQL, sql } from "drizzle-orm";
import { z } from "zod";

const CURSOR = /^(\d{1,13})_([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;

export const pageQuery = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .overwrite((limit) => Math.min(limit, 200))
    .default(50)
    .describe("A page holds at most 200, whatever is asked for"),
  cursor: z.string().regex(CURSOR, "This is not a cursor from an earlier page.").optional(),
});

export type PageQuery = z.output<typeof pageQuery>;

/**
 * The condition for the page after `cursor`, newest first. Unlike OFFSET, it is as fast for a late page as for the
 * first, and new rows do not shift the pages.
 */
export function olderThan(cursor: string | undefined, time: AnyColumn, id: AnyColumn): SQL | undefined {
  const [, milliseconds, lastId] = cursor?.match(CURSOR) ?? [];
  if (!lastId) return undefined;
  return sql`(${time}, ${id}) < (${new Date(Number(milliseconds)).toISOString()}::timestamptz, ${lastId}::uuid)`;
}

/** `rows` must be fetched with `limit + 1`. The extra row shows that there is a next page. */
export function toPage<Row>(
  rows: Row[],
  limit: number,
  keyOf: (row: Row) => [time: Date, id: string],
): { rows: Row[]; nextCursor: string | null } {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  const key = last && keyOf(last);
  return { rows: rows.slice(0, limit), nextCursor: key ? `${key[0].getTime()}_${key[1]}` : null };
}
