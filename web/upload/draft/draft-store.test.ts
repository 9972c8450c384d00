import { expect, test, vi } from "vitest";
import { ApiError } from "../../lib/api.ts";
import { confirmationsOf, DraftStore } from "./draft-store.ts";

const typed = (metric, value) => ({ figure: { metric, period: "2025" }, answer: { kind: "entry", value } });
const picked = (metric, cell) => ({ figure: { metric, period: "2025" }, answer: { kind: "pick", cell } });
const metricsIn = ({ entries = [], picks = [] }) => [...entries, ...picks].map(({ metric }) => metric);

/** A store whose saves wait until the test settles them. */
async function open() {
  const stored = { draft: { confirmations: {}, reading: { previewId: "first" } } };
  const saves = [];
  const server = {
    load: async () => stored.draft,
    save(file, confirmations) {
      const { promise, resolve, reject } = Promise.withResolvers();
      saves.push({
        file,
        confirmations,
        reject,
        accept: () => resolve({ confirmations, reading: { previewId: file } }),
      });
      return promise;
    },
  };
  const store = new DraftStore(server, "test", () => {});
  await store.load();
  const save = (index) => vi.waitUntil(() => saves[index], { interval: 1 });
  return { store, stored, saves, save };
}

test("answers given during a save go together in the next one", async () => {
  const { store, saves, save } = await open();
  store.edit(typed("employees.total", 61));
  const first = await save(0);
  store.edit(typed("safety.injuries", 2));
  store.edit(typed("employees.total", 62));
  expect(saves).toHaveLength(1);
  first.accept();
  const second = await save(1);
  expect(second.confirmations.entries.map(({ value }) => value)).toEqual([2, 62]);
  second.accept();
  await store.save();
  expect([saves.length, store.get().edits]).toEqual([2, []]);
});

test("an answer that the server refuses stays until the person undoes it", async () => {
  const { store, save } = await open();
  store.edit(typed("employees.total", 61));
  (await save(0)).reject(new ApiError(422, { error: "No.", code: "invalid-answer" }));
  await vi.waitUntil(() => store.get().error);
  expect(metricsIn(confirmationsOf(store.get()))).toEqual(["employees.total"]);
  store.dropUnsaved();
  await vi.waitUntil(() => !store.get().error);
  expect(confirmationsOf(store.get())).toEqual({});
});

test("if a colleague replaced the file meanwhile, a click in the old file is not applied to the new one", async () => {
  const { store, stored, save } = await open();
  store.edit(picked("water.withdrawal", "C2"), typed("employees.total", 61), { set: { decimal: "," } });
  stored.draft = {
    confirmations: { entries: [{ metric: "safety.injuries", period: "2025", value: 2 }] },
    reading: { previewId: "second" },
  };
  (await save(0)).reject(new ApiError(409, { code: "draft-changed" }));
  const { file, confirmations } = await save(1);
  expect([file, metricsIn(confirmations), confirmations.decimal]).toEqual([
    "second",
    ["safety.injuries", "employees.total"],
    undefined,
  ]);
});
