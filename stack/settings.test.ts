import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { expect, test } from "vitest";
import { STAGE_SETTING_NAMES } from "./stage.ts";

const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const CREDENTIALS = ["CLOUDFLARE_ACCOUNT_ID", "CLOUDFLARE_API_TOKEN", "NEON_API_KEY"];
const names = [...STAGE_SETTING_NAMES, ...CREDENTIALS].filter((name) => name !== "STAGE");

test(".env.example lists every setting, and sets none", () => {
  expect({ ...parseEnv(read(".env.example")) }).toEqual(Object.fromEntries(names.map((name) => [name, ""])));
});

test("the deploy workflow passes on every setting, and takes each secret from GitHub's secrets", () => {
  const passed = [...read(".github/workflows/stage.yml").matchAll(/(\w+): \$\{\{ (secrets|vars)\./g)];
  const expected = names
    .filter((name) => !["APP_URL", "TRUSTED_PROXY_HEADER"].includes(name))
    .map((name) => [name, /_(SECRET|KEY|TOKEN)$/.test(name) ? "secrets" : "vars"]);
  expect(Object.fromEntries(passed.map(([, name, source]) => [name, source]))).toEqual(Object.fromEntries(expected));
});
