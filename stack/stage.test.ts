import { expect, test } from "vitest";
import { describeStage } from "./stage.ts";

const given = {
  RESEND_API_KEY: "re_key",
  MAIL_FROM: "mail@example.com",
  ADMIN_EMAILS: "owner@example.com",
  LIGHTHOUSE_API_KEY: "pin-key",
  APP_DOMAIN: "ESG.example.com",
  BETTER_AUTH_SECRET: "s".repeat(32),
};

test("production gets every setting, but its address and its name only from the stack", () => {
  const stage = describeStage("prod", { ...given, APP_URL: "http://localhost:3000", STAGE: "local" });
  expect(stage).toMatchObject({ domain: "esg.example.com", keys: { BETTER_AUTH_SECRET: given.BETTER_AUTH_SECRET } });
  expect(stage.settings).toMatchObject({ STAGE: "prod", LIGHTHOUSE_API_KEY: "pin-key" });
  expect(stage.settings).not.toHaveProperty("APP_URL");
});

test.each(["pr-42", "staging", "production"])(
  "%s gets neither production's domain and keys, nor pinning and mail",
  (name) => {
    const stage = describeStage(name, { ...given, MAIL_AUDIENCE: "everyone" });
    expect([stage.isProduction, stage.domain, stage.keys]).toEqual([false, undefined, {}]);
    expect(stage.settings.MAIL_AUDIENCE).toBe("admins");
    expect(stage.settings).not.toHaveProperty("LIGHTHOUSE_API_KEY");
  },
);

test("PREVIEW_ALLOW lifts each guard by itself", () => {
  const settingsWith = (PREVIEW_ALLOW: string) => describeStage("pr-1", { ...given, PREVIEW_ALLOW }).settings;
  expect(settingsWith("pinning")).toMatchObject({ LIGHTHOUSE_API_KEY: "pin-key", MAIL_AUDIENCE: "admins" });
  expect([settingsWith("mail").LIGHTHOUSE_API_KEY, settingsWith("mail").MAIL_AUDIENCE]).toEqual([undefined, undefined]);
});

test.each([
  ["APP_DOMAIN", "https://esg.example.com"],
  ["NEON_REGION", "moon-1"],
  ["NEON_HISTORY_DAYS", "45"],
  ["NEON_MAX_CU", "large"],
  ["NEON_MOVE_TO_ROOT", "perhaps"],
  ["PRIVACY_URL", "javascript:alert(1)"],
  ["OPERATOR_CONTACT", "the front desk"],
  ["PREVIEW_ALLOW", "everything"],
  ["ADMIN_EMAILS", "nobody-at-all"],
  ["BETTER_AUTH_SECRET", "too-short"],
  ["LOG_SIGNING_KEY", "not-a-key"],
  ["GEMINI_BASE_URL", "ftp://gemini"],
])("a malformed %s is named, and its value is not", (name, value) => {
  const describe = () => describeStage("prod", { ...given, [name]: value });
  expect(describe).toThrow(new RegExp(`^${name} `));
  expect(describe).not.toThrow(value);
});

test("a stage that nobody could sign in to is refused", () => {
  expect(() => describeStage("prod", {})).toThrow(/RESEND_API_KEY, GOOGLE_CLIENT_ID or GITHUB_CLIENT_ID/);
  expect(() => describeStage("pr-1", { ...given, ADMIN_EMAILS: "" })).toThrow(/^ADMIN_EMAILS is not set/);
});

test.each(["local", "live_sam", "Prod", "x".repeat(33)])("no stage may be called %s", (name) => {
  expect(() => describeStage(name, given)).toThrow(/stage/);
});
