import { expect, test } from "vitest";
import { callerAddress, networkOf } from "./caller-address.ts";

const behindProxy = { STAGE: "local", TRUSTED_PROXY_HEADER: "x-forwarded-for" };

test.each([
  ["203.0.113.7", "203.0.113.7"],
  ["198.51.100.1, 203.0.113.7", "203.0.113.7"],
  ["203.0.113.7:51000", "203.0.113.7"],
  ["::ffff:203.0.113.7", "203.0.113.7"],
  ["[2001:db8::7]:51000", "2001:db8::7"],
  ["2001:db8::7", "2001:db8::7"],
  ["203.0.113.7, unknown", null],
  ["203.0.113.7,", null],
])("a trusted proxy's %j names %j", (value, address) => {
  expect(callerAddress(new Headers({ "X-Forwarded-For": value }), behindProxy)).toBe(address);
});

test("no other header is believed", () => {
  const headers = new Headers({ "x-forwarded-for": "203.0.113.1", "cf-connecting-ip": "203.0.113.2" });
  expect(callerAddress(headers, { STAGE: "local" })).toBeNull();
  expect(callerAddress(headers, { STAGE: "local", TRUSTED_PROXY_HEADER: "x-real-ip" })).toBeNull();
  expect(callerAddress(headers, { ...behindProxy, STAGE: "prod" })).toBe("203.0.113.2");
});

test.each([
  ["203.0.113.7", "203.0.113.7"],
  ["2001:DB8:0:0001:aaaa:bbbb:cccc:dddd", "2001:db8:0:1::/64"],
  ["2001:db8::1:0:0:0:7", "2001:db8:0:1::/64"],
  ["::1", "0:0:0:0::/64"],
])("%s is in the network %s", (address, network) => {
  expect(networkOf(address)).toBe(network);
});
