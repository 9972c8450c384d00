import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { withClient } from "../../cli/local/database.ts";
import { ROOT } from "../../cli/local/paths.ts";
import { clientFor, createPerson, sealReport, TABLE } from "../support/client.ts";
import { stillRunning } from "../support/processes.ts";
import { aletheia, expectWhole, scratchFolder, serve } from "../support/serve.ts";

const refusal = (sentence: RegExp) => ({ code: 1, stdout: "", stderr: expect.stringMatching(sentence) });

describe("a start that cannot work gets one sentence", () => {
  test("a taken port", async () => {
    const other = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void other.close());
    await once(other, "listening");
    const { port } = other.address();
    expect(await aletheia(scratchFolder(), ["serve", "--port", `${port}`])).toEqual(
      refusal(/^Port \d+ is taken[^\n]*\n$/),
    );
  });

  test("a port that is no number", async () => {
    expect(await aletheia(scratchFolder(), ["serve", "--port", "http"])).toEqual(refusal(/^--port must be[^\n]*\n$/));
  });

  test("a bad setting, from .env or from the environment, which wins", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, ".env"), "ADMIN_EMAILS=nobody\n");
    expect(await aletheia(folder, ["serve", "--port", "0"])).toEqual(refusal(/^ADMIN_EMAILS must be[^\n]*\n$/));
    const env = { ADMIN_EMAILS: "a@example.com", LOG_SIGNING_KEY: "PRIVATE+KEY+cut-short" };
    expect(await aletheia(folder, ["serve", "--port", "0"], env)).toEqual(refusal(/^LOG_SIGNING_KEY must be[^\n]*\n$/));
  });

  test("a data folder that is a file", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, ".aletheia"), "");
    expect(await aletheia(folder, ["serve", "--port", "0"])).toEqual(
      refusal(/^\S+ cannot be used as the data[^\n]*\n$/),
    );
  });
});

test("it serves, leaves nothing running on Ctrl-C, and keeps its data", { timeout: 300_000 }, async () => {
  const folder = scratchFolder();
  const first = await serve(folder, { flags: ["--demo"] });
  expect(first.output.stdout).toContain("investor@example.com");
  for (const host of ["localhost", "127.0.0.1"]) {
    const visitor = clientFor({ url: `http://${host}:${first.port}` });
    expect((await visitor.get("/investor/dashboard")).headers.get("content-type")).toContain("text/html");
    const signedIn = await visitor.post("/api/auth/sign-in/email", {
      email: "admin@example.com",
      password: "aletheia-demo",
    });
    expect(signedIn.body.user).toMatchObject({ role: "admin", emailVerified: true });
  }
  const guessed = Object.assign(new URL(first.database), { password: "postgres" }).href;
  await expect(withClient(guessed, async () => {})).rejects.toThrow(/password authentication failed/);
  expect(await aletheia(folder, ["serve", "--port", "0"])).toEqual(refusal(/^Another Aletheia is using[^\n]*\n$/));

  const investor = await createPerson(first, "investor");
  const { id } = await sealReport(investor, await createPerson(first, "supplier"));
  const key = (await investor.get("/api/log/key")).body;
  const counts = "select (select count(*) from users) as users, (select count(*) from reports) as reports";
  const stored = await first.sql(counts);
  await expect.poll(() => first.output.stderr).toContain("/api/links");

  const family = first.family();
  expect(family.map(({ command }) => command).join("\n")).toMatch(/postgres[\s\S]*workerd|workerd[\s\S]*postgres/);
  process.kill(-first.pid, "SIGINT");
  expect(await first.exited).toEqual([0, null]);
  await expect.poll(() => stillRunning(family)).toEqual([]);

  // This time start the server through npm, and then kill only npm, so that the server gets no signal.
  const program = ["npm", "--prefix", ROOT, "run", "-s", "aletheia", "--"];
  const second = await serve(folder, { port: first.port, flags: ["--demo"], program });
  await expectWhole(investor, second, id, TABLE, key);
  expect(await second.sql(counts)).toEqual(stored);
  await second.sql("insert into drizzle.__drizzle_migrations (hash, name) values ('', '29990101000000_future')");
  const underNpm = second.family();
  process.kill(second.pid, "SIGKILL");
  await expect.poll(() => stillRunning(underNpm)).toEqual([]);

  expect(await aletheia(folder, ["serve", "--port", "0"])).toEqual(refusal(/written by a newer Aletheia/));
});
