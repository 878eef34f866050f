import { BluetoothError } from "@sattel/transport";
import { nobleTransport } from "@sattel/transport-noble";
import { expect, it } from "vitest";
import { standIn, transportOn } from "./support.ts";

const thrown = (code, message = code) => standIn({ code, message });
const noModule = (name) => thrown("MODULE_NOT_FOUND", `Cannot find module '${name}'\nRequire stack:`);

it.each([
  ["no noble", "@abandonware/noble/absent.js", /noble is not installed/, /npm install @abandonware\/noble@/],
  ["no such module", "./absent.js", /absent\.js was not found/, /`noble` option/],
  ["no addon", noModule("@abandonware/bluetooth-hci-socket"), /addon is not installed/, /npm install/],
  ["an unbuilt addon", noModule("../build/Release/bluetooth_hci_socket.node"), /not built/, /npm rebuild/],
  ["an addon for another Node", thrown("ERR_DLOPEN_FAILED"), /not built for Node v/, /npm rebuild/],
  ["a kernel with no Bluetooth", thrown("EAFNOSUPPORT"), /kernel offers no Bluetooth/, /modprobe/],
  ["no adapter", thrown("ENODEV"), /There is no (Bluetooth )?adapter/, /Plug one in|Choose one of/],
  ["an old adapter", standIn({ state: "unsupported" }), /Low Energy/, /4\.0/],
  ["a noble that exits", standIn({ exit: "" }), /exited with status 7/, /restarted/],
])("explains %s", async (_, noble, message, advice) => {
  const transport = transportOn(noble);
  const problem = {
    code: "unavailable",
    message: expect.stringMatching(message),
    advice: expect.stringMatching(advice),
  };
  expect(await transport.status()).toMatchObject({ state: "unsupported", problem });
  const error = await transport.scan().catch((error) => error);
  expect(error).toBeInstanceOf(BluetoothError);
  expect(error).toMatchObject(problem);
});

const onLinux = (remedy) => (process.platform === "linux" ? remedy : /settings/i);

it.each([
  [standIn({ state: "unauthorized" }), "unauthorized", "unauthorized", `cap_net_raw+eip ${process.execPath}`],
  [thrown("EPERM"), "unauthorized", "unauthorized", "setcap"],
  [standIn({ state: "poweredOff" }), "poweredOff", "powered-off", "btmgmt --index 3 power on"],
])("gives the remedy for $search", async (noble, state, code, remedy) => {
  const transport = transportOn(noble, { adapter: "hci3" });
  const status = await transport.status();
  expect(status).toMatchObject({ state, problem: { code } });
  expect(status.problem.advice).toMatch(onLinux(remedy));
  await expect(transport.connect("mat")).rejects.toMatchObject({ code });
});

it("does not wait for ever on an adapter that never reports", async () => {
  const status = await transportOn(standIn({ state: "unknown" })).status({ timeoutMs: 300 });
  expect(status).toMatchObject({ state: "unknown", problem: { code: "unavailable" } });
});

it.each(["0", "hci", "hci-1", "hci0; ls"])("refuses the adapter %j", (adapter) => {
  expect(() => nobleTransport({ adapter })).toThrow(/is not an adapter/);
});
