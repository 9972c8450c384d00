import { Effect } from "effect";
import { Refusal } from "./errors.ts";

const MIB = 1024 * 1024;
/** A file is in memory about three times over while it is handled, and an isolate has 128 MB for everyone. */
const BYTES_AT_ONCE = 21 * MIB;
const SMALL_ENOUGH_TO_PASS = MIB / 4;
/** A cancelled request runs no clean-up, so a turn also ends by itself. */
const LONGEST_TURN_MS = 120_000;
const LONGEST_WAIT_MS = 60_000;

interface Turn {
  readonly bytes: number;
  readonly endsAt: number;
}

interface Room {
  readonly bytes: number;
  readonly turns: Set<Turn>;
}

const isolate: Room = { bytes: BYTES_AT_ONCE, turns: new Set() };
const transfers: Room = { bytes: BYTES_AT_ONCE / 2, turns: new Set() };

function hasRoomFor(room: Room, bytes: number): boolean {
  let taken = 0;
  for (const turn of room.turns) {
    if (turn.endsAt < Date.now()) room.turns.delete(turn);
    else taken += turn.bytes;
  }
  return taken === 0 || taken + bytes <= room.bytes;
}

function inRoom<A, E, R>(room: Room, bytes: number, work: Effect.Effect<A, E, R>): Effect.Effect<A, E | Refusal, R> {
  if (bytes <= SMALL_ENOUGH_TO_PASS) return work;
  return Effect.gen(function* () {
    const givesUpAt = Date.now() + LONGEST_WAIT_MS;
    // Polled, since workerd cancels a request that waits on nothing but another request's promise.
    while (!hasRoomFor(room, bytes)) {
      if (Date.now() > givesUpAt) {
        const message = "The server is busy with other large files. Try again in a moment.";
        return yield* new Refusal({ status: 503, code: "busy", message, retryAfterSeconds: 10 });
      }
      yield* Effect.sleep("25 millis");
    }
    const turn: Turn = { bytes, endsAt: Date.now() + LONGEST_TURN_MS };
    room.turns.add(turn);
    return yield* Effect.ensuring(
      work,
      Effect.sync(() => room.turns.delete(turn)),
    );
  });
}

/** Runs `work`, which holds a file of this size, once the isolate has room for it. */
export function inTurn<A, E, R>(bytes: number, work: Effect.Effect<A, E, R>): Effect.Effect<A, E | Refusal, R> {
  return inRoom(isolate, bytes, work);
}

/** For work that waits on an outside service. It gets half the room, so that a hung service never stops an upload. */
export function inTransferTurn<A, E, R>(bytes: number, work: Effect.Effect<A, E, R>): Effect.Effect<A, E | Refusal, R> {
  return inRoom(transfers, bytes, inTurn(bytes, work));
}

/** Frees `bytes` as soon as `work` ends. Left to the collector, the last turn's file would outlast the next one's start. */
export function freeingAfter<A, E, R>(
  bytes: Uint8Array<ArrayBuffer>,
  work: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> {
  return Effect.ensuring(
    work,
    Effect.sync(() => bytes.buffer.transfer(0)),
  );
}
