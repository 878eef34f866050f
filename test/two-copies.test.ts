import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { root } from "../scripts/lib/packages.js";

/** Loads a module and all that it imports anew, as a second installed copy is loaded. */
function loadCopy(specifier) {
  vi.resetModules();
  return import(specifier);
}

const ERRORS = [
  ["@sattel/transport", "BluetoothError", ["timeout", "No answer"]],
  ["@sattel/protocol", "ProfileError", ["grid", "is missing"]],
  ["@sattel/transport-sim", "ScenarioError", ["No mats"]],
  ["@sattel/pressure/files", "RecordingError", ["No images"]],
  ["@sattel/capture", "CaptureError", ["No packets"]],
  ["@sattel/capture", "LearnError", ["No images", "capture again"]],
  ["@sattel/devices", "DeviceError", ["no-answer", "No answer"]],
  ["@sattel/devices/modbus", "ModbusException", [2, 1, "a read"]],
  ["@sattel/app-api", "CommandError", ["No such rider"]],
  ["@sattel/app-api", "StoreError", ["The disk is full", true]],
  ["@sattel/app-api/server", "ServerError", ["The port is in use"]],
];

describe.each(ERRORS)("%s: %s", (specifier, name, args) => {
  it("accepts the errors of another copy, and nothing else", async () => {
    const Ours = (await loadCopy(specifier))[name];
    const Theirs = (await loadCopy(specifier))[name];
    expect(Theirs).not.toBe(Ours);
    expect(new Theirs(...args)).toBeInstanceOf(Ours);

    const namesake = Object.assign(new Error("From another library"), { name });
    for (const other of [namesake, { ...new Theirs(...args) }, name, null, undefined]) {
      expect(other instanceof Ours).toBe(false);
    }

    class Subclass extends Ours {}
    expect(new Subclass(...args)).toBeInstanceOf(Subclass);
    expect(new Subclass(...args)).toBeInstanceOf(Theirs);
    expect(new Ours(...args)).not.toBeInstanceOf(Subclass);
  });
});

it("the list above has every error class that the API reports show", () => {
  const reports = readdirSync(join(root, "api")).map((file) => readFileSync(join(root, "api", file), "utf8"));
  const exported = [...reports.join("").matchAll(/^export class (\w+) extends \w*Error\b/gm)];
  // @sattel/mqtt imports only types from the other layers, and none of them handles its errors.
  const known = ["MqttError", ...ERRORS.map(([, name]) => name)];
  expect(new Set(exported.map(([, name]) => name))).toEqual(new Set(known));
});

it("errors of version 0.1.0, which have no brand, are recognised by name and fields", async () => {
  const current = { ...(await loadCopy("@sattel/transport")), ...(await loadCopy("@sattel/devices")) };
  const fields = { name: "BluetoothError", code: "timeout", retryable: true, advice: "Try again." };
  expect(Object.assign(new Error("No answer"), fields)).toBeInstanceOf(current.BluetoothError);

  class DeviceError extends Error {
    code = "exception";
    bytes = undefined;
  }
  class ModbusException extends DeviceError {
    name = "ModbusException";
  }
  expect(new ModbusException()).toBeInstanceOf(current.DeviceError);
});

it("retry repeats an operation that fails with another copy's error", async () => {
  const { BluetoothError } = await loadCopy("@sattel/transport");
  const { retry } = await loadCopy("@sattel/transport");
  const { ManualClock } = await loadCopy("@sattel/transport-sim");
  const clock = new ManualClock();
  const operation = vi.fn(() => Promise.reject(new BluetoothError("timeout", "No answer")));
  await expect(clock.runUntil(retry(operation, { attempts: 3, clock }))).rejects.toThrow("No answer");
  expect(operation).toHaveBeenCalledTimes(3);
});
