import { canonicalUuid } from "@sattel/transport";
import { expect, it } from "vitest";

it.each([
  "180F",
  "0x180f",
  "0000180f",
  "0000180F00001000800000805F9B34FB",
  " 0000180f-0000-1000-8000-00805F9B34FB ",
])("%j has one form", (uuid) => expect(canonicalUuid(uuid)).toBe("0000180f-0000-1000-8000-00805f9b34fb"));

it.each(["", "18", "battery", "180f0"])("%j is refused", (text) => {
  expect(() => canonicalUuid(text)).toThrow(
    expect.objectContaining({ code: "invalid-argument", retryable: false }),
  );
});
