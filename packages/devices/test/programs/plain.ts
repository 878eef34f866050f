import { watchSensor } from "@sattel/devices";
import { heartRate } from "@sattel/devices/heart-rate";
import type { Transport } from "@sattel/transport";
import { SimRadio } from "@sattel/transport-sim";

const radio = new SimRadio();
const level = { uuid: "2a19", properties: ["read"], value: Uint8Array.of(87) };
radio.add({ name: "Strap", services: [{ uuid: "180f", characteristics: [level] }] });

// A transport of one's own needs no dispose method.
const { name, abilities, status, onStatus, scan, connect, close } = radio.transport();
const own: Transport = { name, abilities, status, onStatus, scan, connect, close };
await watchSensor(own, heartRate, ({ values }) => values.heart_rate.toFixed());
