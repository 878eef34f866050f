import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { bench, FORKS } from "./controller/bench.ts";

const under = (owner, names) => names.split(" ").map((name) => `${owner}.${name}`);
const GATT = "_bindings._gatts.ID";
const SHARED = [
  ...["_peripherals", "_services", "_characteristics", "_descriptors", "notify"],
  ...under("_bindings", "_pendingConnectionUuid _addresses _addresseTypes _connectable scannable"),
  ...under("_bindings", "startScanning stopScanning onSigInt onLeConnComplete _gap._discoveries"),
  ...under("_bindings._hci", "_aclQueue _aclConnections flushAcl cancelConnect reset"),
  ...under(
    "_bindings._hci",
    "_socket _isExtended setSocketFilter setEventMask setLeEventMask setCodedPhySupport",
  ),
  ...under("_bindings._hci", "connUpdateLe onSocketData processCmdCompleteEvent processLeMetaEvent"),
  ...under(GATT, "_services _characteristics _mtu _desired_mtu _security _currentCommand _commandQueue"),
  ...under(GATT, "onAclStreamDataBinded onAclStreamEncryptBinded writeAtt _queueCommand"),
  ...under(`${GATT}._aclStream`, "_handle write onSmpStk"),
  ...under(`${GATT}._aclStream._smp`, "onAclStreamDataBinded _iat _ia _rat _ra"),
];
const OWN = {
  "@abandonware/noble": ["_discoveredPeripheralUUids"],
  "@stoprocent/noble": [
    "_discoveredPeripherals",
    "_bindings._hci.readLeSupportedFeatures",
    ...under("_bindings", "_isScanning _isScanningStarted"),
  ],
};

it.each(FORKS)("%s has every private field that is used", async (fork) => {
  const { controller, device } = bench(fork);
  const program = fileURLToPath(new URL("fixtures/private-fields.js", import.meta.url));
  const paths = [...SHARED, ...OWN[fork], "_bindings._invented"];
  const url = controller.url("noble.js", fork).href;
  const { stdout } = await promisify(execFile)(process.execPath, [program, url, device.id, ...paths]);
  expect(JSON.parse(stdout)).toEqual(["_bindings._invented"]);
});

it("uses private fields in one folder, and none that is not checked above", () => {
  const source = new URL("../src/", import.meta.url);
  const fieldsIn = (file) => readFileSync(new URL(file, source), "utf8").match(/(?<=\.)_\w+/g) ?? [];
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
  // That one uses a field of Node's, which every test here depends on.
  files.splice(
    files.findIndex((file) => file.endsWith("report-pipe.ts")),
    1,
  );
  expect(files.filter((file) => fieldsIn(file).length > 0 && !file.includes("internals"))).toEqual([]);
  const checked = [...SHARED, ...Object.values(OWN).flat()].flatMap((path) => path.split("."));
  expect(files.flatMap(fieldsIn).filter((field) => !checked.includes(field))).toEqual([]);
});
