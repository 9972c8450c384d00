import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { createLink, createPerson, fileForm, TABLE } from "../support/client.ts";
import { startServer } from "../support/server.ts";

const folder = mkdtempSync(join(tmpdir(), "aletheia-analyze-"));
afterAll(() => rmSync(folder, { recursive: true }));

function analyze(files: Record<string, string>, ...args: string[]) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const env = { ...process.env, FORCE_COLOR: undefined };
  return spawnSync(process.execPath, [resolve("cli/main.ts"), "analyze", ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
}

test("--json gives one line for each file, in order, and exits 1 if any is refused", () => {
  const { stdout, status } = analyze({ "a.csv": TABLE, "empty.csv": "" }, "--json", "empty.csv", "a.csv", "gone.csv");
  const lines = stdout.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { file: "empty.csv", error: { code: "empty" } },
    { file: "a.csv", facts: expect.arrayContaining([expect.objectContaining({ metric: "ghg.scope1", value: 1100 })]) },
    { file: "gone.csv", error: { code: "cannot-open" } },
  ]);
  expect(status).toBe(1);
});

test("people get a table, and no control character from the file reaches their terminal", () => {
  const files = { "b.csv": `${TABLE}Boxes \u001b[2J\u009b1m\u202e shipped,,5,6\n` };
  const { stdout, status } = analyze(files, "b.csv");
  expect(stdout).toMatch(/Scope 1 emissions +tCO₂e +1,200 +1,100 +C2 D2/);
  expect(stdout).toContain("Boxes");
  for (const output of [stdout.replaceAll("\n", ""), analyze({}, "b.csv", "--json").stdout.trimEnd()]) {
    expect(output).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  }
  expect(status).toBe(0);
});

describe("--explain", () => {
  const table = [
    "Metric,Unit,2023",
    "Gadgets \u001b[2J shipped,boxes,6",
    "Scope 1 emissions,ktCO2e,1.1",
    "Tannery waste,t,90",
    "Total energy consumption,MWh,710",
    "Annex energy consumption,MWh,71",
  ].join("\n");

  test("says after the reading why each line was accepted, offered, rejected or left unread", () => {
    const { stdout, status } = analyze({ "d.csv": table }, "d.csv", "--explain");
    const [reading, explanation] = stdout.split("How each line was read\n");
    expect(reading).toBe(analyze({}, "d.csv").stdout);
    expect(explanation).toMatch(/2:2 +Gadgets.*\n +Its words and unit fit no metric.*Unknown: “gadgets”/);
    expect(explanation).toMatch(
      /3:3 +Scope 1 emissions.*English.*\n +accepted ghg\.scope1 .*: \w.*\n +2023: 1100 tCO2e/,
    );
    expect(explanation).toMatch(/4:4 +Tannery waste.*\n +offered waste\.generated .*“tannery”.*\n +2023: 90 t/);
    expect(explanation).toMatch(/6:6 +Annex.*\n +rejected energy\.total .*: \w.*\n +2023: 71 MWh/);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    expect(status).toBe(0);
  });

  test("with --json adds one field, which follows the confirmations", () => {
    const confirmations = {
      answers: [{ lines: ["3:3"], ignore: true }],
      picks: [{ metric: "waste.generated", period: "2023", cell: "C4" }],
    };
    const files = { "d.csv": table, "chosen.json": JSON.stringify(confirmations) };
    const args = ["d.csv", "--json", "--confirmations", "chosen.json"];
    const { explanation, ...reading } = JSON.parse(analyze(files, ...args, "--explain").stdout);
    expect(reading).toEqual(JSON.parse(analyze({}, ...args).stdout));
    const line = (id: string) => explanation.find((each) => each.id === id);
    expect(line("3:3")).toMatchObject({ proposals: [], reason: "A person chose to ignore it." });
    expect(line("4:4").proposals).toContainEqual(
      expect.objectContaining({ rule: "pick", verdict: "accepted", cell: "C4", value: 90, unit: "t" }),
    );
  });
});

test("bad confirmations are named, and nothing is read", () => {
  const run = analyze({ "a.csv": TABLE, "bad.json": '{"period":"24"}' }, "a.csv", "--confirmations", "bad.json");
  expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/bad\.json.*period.*four digits/) });
});

test("a receipt repeats the sealed reading, and says when the file or the reader differs", async ({
  onTestFinished,
}) => {
  const server = await startServer();
  onTestFinished(() => server.stop());
  const [investor, supplier] = await Promise.all([createPerson(server, "investor"), createPerson(server, "supplier")]);
  const table = "Metric,Unit,2024\nScope 1 emissions,,1200\n";
  const confirmations = JSON.stringify({ answers: [{ lines: ["2:2"], unit: "kg CO2e" }] });
  const link = await createLink(investor);
  const { upload } = (await supplier.post(`/api/upload/${link.token}`, fileForm(table, "c.csv", { confirmations })))
    .body;
  const { report } = (await investor.get(`/api/reports/${upload.id}`)).body;
  const receipt = await (await investor.send("GET", `/api/reports/${upload.id}/receipt`)).text();

  const files = { "c.csv": table, "a.csv": TABLE, "receipt.json": receipt, "answers.json": confirmations };
  const same = analyze(files, "c.csv", "--json", "--confirmations", "receipt.json");
  expect(same.stderr).toBe("");
  expect(report.facts).toMatchObject([{ value: 1.2, unit: "tCO2e" }]);
  expect(JSON.parse(same.stdout)).toMatchObject({ facts: report.facts, autoAnalysis: report.autoAnalysis });
  expect(analyze({}, "c.csv", "--json", "--confirmations", "answers.json").stdout).toBe(same.stdout);

  const older = { "older.json": receipt.replace('readerVersion\\":\\"', "$&0.") };
  const { stderr } = analyze(older, "a.csv", "--confirmations", "older.json");
  expect(stderr).toMatch(/not the file that the receipt sealed.*\n.*reader version 0\./);
});
