import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { createPerson, fileForm, TABLE } from "../support/client.ts";
import { stillRunning } from "../support/processes.ts";
import { expectWhole, scratchFolder, serve } from "../support/serve.ts";

const UPLOADERS = 3;
const PATIENT = { timeout: 90_000 };

function kill(victims: { pid: number }[]) {
  expect(victims).not.toEqual([]);
  for (const { pid } of victims) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // The process has already ended since we listed it.
    }
  }
}

test("no acknowledged upload is lost to SIGKILL, and the next start needs no cleaning", {
  timeout: 600_000,
}, async () => {
  const folder = scratchFolder();
  let server = await serve(folder);
  const investor = await createPerson(server, "investor");
  const key = (await investor.get("/api/log/key")).body;
  const acknowledged = new Map<string, string>();
  let uploading = true;

  // Uploads to one link after another, and retries each upload until it succeeds, as a supplier would.
  async function keepUploading() {
    const supplier = await createPerson(server, "supplier");
    const attempt = (answer: Promise<Response>) => answer.then((response) => response.json()).catch(() => ({}));
    let token: string | undefined;
    while (uploading) {
      token ??= (await attempt(investor.send("POST", "/api/links", {}))).link?.token;
      const content = `${TABLE}Link ${token},,,\n`;
      const { upload } = token ? await attempt(supplier.send("POST", `/api/upload/${token}`, fileForm(content))) : {};
      if (upload) {
        acknowledged.set(upload.id, content);
        token = undefined;
      } else await sleep(250);
    }
  }
  const uploaders = Array.from({ length: UPLOADERS }, keepUploading);
  const uploadsGoOn = () =>
    expect.poll(() => acknowledged.size, PATIENT).toBeGreaterThan(acknowledged.size + UPLOADERS);
  const children = (name: RegExp) =>
    server.family().filter(({ parent, command }) => parent === server.pid && name.test(command));
  async function restartAfterKilling(victims: { pid: number }[]) {
    const family = server.family();
    kill(victims);
    await server.exited;
    server = await serve(folder, { port: server.port });
    await expect.poll(() => stillRunning(family)).toEqual([]);
    await uploadsGoOn();
  }

  try {
    await uploadsGoOn();
    // Kill Postgres, then workerd. The server restarts each of them.
    for (const name of [/bin\/postgres/, /workerd/]) {
      kill(children(name));
      await uploadsGoOn();
    }
    // Kill all processes at once.
    await restartAfterKilling(server.family());
    // Kill the server and its helper shells. Postgres and workerd survive, and still hold the folder and the port.
    await restartAfterKilling([...children(/read -r/), { pid: server.pid }]);
  } finally {
    uploading = false;
    await Promise.all(uploaders);
  }

  for (const [id, content] of acknowledged) await expectWhole(investor, server, id, content, key);
  const reports = await server.sql("select id from reports");
  const entries = await server.sql("select index::int, report_id from log_entries order by index");
  expect(entries.map(({ index }) => index)).toEqual(reports.map((_, index) => index));
  expect(entries.map(({ report_id }) => report_id).sort()).toEqual(reports.map(({ id }) => id).sort());
  expect((await investor.get("/api/log/checkpoint")).body.split("\n")[1]).toBe(`${reports.length}`);
  const spent = await server.sql(
    "select (select count(*)::int from reports where link_id = links.id) from links where used_at is not null",
  );
  expect(spent).toEqual(reports.map(() => ({ count: 1 })));

  // Kill only the server. Its helper shells then kill the other processes.
  const family = server.family();
  kill([{ pid: server.pid }]);
  await expect.poll(() => stillRunning(family)).toEqual([]);
});
