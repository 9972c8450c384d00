import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import * as fc from "fast-check";
import pg from "pg";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { databaseUrl, OWNER, withClient } from "../../cli/local/database.ts";
import { startPool } from "../../cli/local/pool.ts";
import { MessageReader, message } from "../../cli/local/postgres-messages.ts";

const cluster = process.env.ALETHEIA_TEST_CLUSTER;
const name = `pool_${randomBytes(6).toString("hex")}`;
const direct = databaseUrl(cluster, name);
const rowsOf = (url: string, text: string, params?: unknown[]) =>
  withClient(url, async (client) => [await client.query(text, params)].flat().at(-1).rows);
const pidOf = async (client: pg.Client) => (await client.query("select pg_backend_pid() as pid")).rows[0].pid;
const activityOf = (pid: number) => rowsOf(cluster, "select state, query from pg_stat_activity where pid = $1", [pid]);

beforeAll(async () => {
  await rowsOf(cluster, `create database ${name} owner ${OWNER}`);
  await rowsOf(direct, "create table notes (text text)");
});
afterAll(() => rowsOf(cluster, `drop database ${name} with (force)`));

async function freshPool() {
  const pool = await startPool(direct);
  onTestFinished(pool.stop);
  return pool.url;
}

async function open(url: string) {
  const client = new pg.Client(url).on("error", () => {});
  await client.connect();
  return client;
}

/** Runs `text` in one session, and waits until its connection is back in the pool. Returns the connection's id. */
async function useOnce(url: string, text = "select") {
  const pid = await withClient(url, async (client) => (await client.query(text)) && pidOf(client));
  await expect.poll(() => activityOf(pid)).toEqual([{ state: "idle", query: "DISCARD ALL" }]);
  return pid;
}

test("the next client gets the same connection, with nothing of the last session in it", async () => {
  const url = await freshPool();
  const pid = await useOnce(
    url,
    `set timezone = 'Asia/Tokyo'; select set_config('app.team', 'a', false); create temp table mine ();
     prepare kept as select 1; select pg_advisory_lock(1); listen news; declare held cursor with hold for select 1`,
  );
  const [left] = await rowsOf(
    url,
    `select pg_backend_pid() as pid, current_setting('timezone') as zone, current_setting('app.team') as team,
       to_regclass('mine') as temporary, ((select count(*) from pg_prepared_statements) + (select count(*) from pg_cursors)
       + (select count(*) from pg_listening_channels())
       + (select count(*) from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()))::int as others`,
  );
  expect(left).toEqual({ pid, zone: "UTC", team: "", temporary: null, others: 0 });
});

test.each([
  ["an open transaction", (client) => client.query("begin; insert into notes values ('never committed')")],
  ["a failed transaction", (client) => client.query("begin; select 1 / 0").catch(() => {})],
  ["a running query", (client) => void client.query("select pg_sleep(0.3)").catch(() => {})],
  [
    "a statement that it never synced",
    (client) => {
      client.connection.parse({ text: "insert into notes values ('never committed')" });
      client.connection.bind({});
      client.connection.execute({});
    },
  ],
])("a connection whose client leaves with %s is closed, not lent again", async (_, act) => {
  const url = await freshPool();
  const client = await open(url);
  const pid = await pidOf(client);
  await act(client);
  client.connection.stream.end();
  await expect.poll(() => activityOf(pid)).toEqual([]);
  expect(await rowsOf(url, "select * from notes")).toEqual([]);
});

test("clients at the same time never share a connection or an answer", async () => {
  const url = await freshPool();
  const pids = new Set<number>();
  const session = (sent: string) =>
    withClient(url, async (client) => {
      await client.query("select set_config('app.mine', $1, false)", [sent]);
      expect((await client.query("select current_setting('app.mine') as kept")).rows).toEqual([{ kept: sent }]);
      pids.add(await pidOf(client));
    });
  const line = async (index: number) => {
    for (let turn = 0; turn < 15; turn++) await session(`${index}/${turn}`.repeat(turn === 3 ? 200_000 : 1));
  };
  await Promise.all([0, 1, 2, 3].map(line));
  expect(pids.size).toBeLessThan(30);
});

test("a wrong password is refused, whether or not a connection is waiting", async () => {
  const url = await freshPool();
  const wrong = Object.assign(new URL(url), { password: "wrong" }).href;
  await expect(rowsOf(wrong, "select")).rejects.toMatchObject({ code: "28P01" });
  await useOnce(url);
  await expect(rowsOf(wrong, "select")).rejects.toMatchObject({ code: "28P01" });
});

test("a connection is lent only for its own user and database", async () => {
  const url = await freshPool();
  await useOnce(databaseUrl(url, name, "postgres"));
  expect(await rowsOf(url, "select current_user as who")).toEqual([{ who: OWNER }]);
  await expect(rowsOf(databaseUrl(url, "absent"), "select")).rejects.toMatchObject({ code: "3D000" });
});

test("a client can cancel its own query, but not that of the connection's next client", async () => {
  const url = await freshPool();
  const cancel = ({ processID, secretKey }) => {
    const request = Buffer.alloc(16);
    for (const [index, number] of [16, 80877102, processID, secretKey].entries())
      request.writeInt32BE(number, 4 * index);
    return once(
      connect(Number(new URL(url).port), "127.0.0.1")
        .end(request)
        .resume(),
      "close",
    );
  };
  const first = await open(url);
  const pid = await pidOf(first);
  await first.end();
  await expect.poll(() => activityOf(pid)).toEqual([{ state: "idle", query: "DISCARD ALL" }]);

  const second = await open(url);
  const sleep = async (seconds: number, canceller: pg.Client) => {
    const outcome = second.query(`select pg_sleep(${seconds})`).catch((error) => error);
    await expect
      .poll(() => activityOf(pid), { interval: 10 })
      .toMatchObject([{ query: `select pg_sleep(${seconds})` }]);
    await cancel(canceller);
    return outcome;
  };
  expect(await sleep(0.5, first)).toMatchObject({ rowCount: 1 });
  expect(await sleep(30, second)).toMatchObject({ code: "57014" });
  await second.end();
  await expect.poll(() => activityOf(pid)).toEqual([]);
});

test("a waiting connection that Postgres has ended is replaced", async () => {
  const url = await freshPool();
  const pid = await useOnce(url);
  await rowsOf(cluster, "select pg_terminate_backend($1, 10000)", [pid]);
  expect(await useOnce(url)).not.toBe(pid);
});

test("messages come out whole, however the bytes were cut", async () => {
  const bodies = fc.array(fc.uint8Array({ maxLength: 40 }), { maxLength: 8 });
  const property = fc.property(bodies, fc.integer({ min: 1, max: 30 }), (all, step) => {
    const sent = all.map((body) => message("D", Buffer.from(body)));
    const [bytes, reader, read] = [Buffer.concat(sent), new MessageReader(), []];
    for (let start = 0; start < bytes.length; start += step) {
      reader.push(bytes.subarray(start, start + step));
      for (let next = reader.next(); next; next = reader.next()) read.push(next);
    }
    expect(read).toEqual(sent);
  });
  await fc.assert(property, { seed: 1 });
});
