import { printable, toHex } from "@sattel/protocol";
import {
  BluetoothError,
  type Characteristic,
  type Connection,
  findDevice,
  retry,
  type Transport,
} from "@sattel/transport";
import { wantsClassic } from "../classic.ts";
import type { RadioOptions } from "../cli/options.ts";
import { jsonLine } from "../cli/output.ts";
import { usingTransport } from "../transports.ts";
import { gattClassic } from "./gatt-classic.ts";

interface GattOptions extends RadioOptions {
  readonly classic?: boolean;
  readonly pair?: boolean;
  readonly json?: boolean;
}

interface CharacteristicReport extends Pick<Characteristic, "uuid" | "properties"> {
  readonly hex?: string;
  readonly text?: string | undefined;
  readonly error?: string;
}

export async function gatt(device: string, options: GattOptions): Promise<void> {
  if (wantsClassic(options)) return gattClassic(device, options);
  let mayBeClassic: BluetoothError | undefined;
  await usingTransport(options, (transport, signal) =>
    showTable(transport, device, options, signal).catch((error) => {
      if (transport.name !== "bluez" || !lacksLowEnergy(error)) throw error;
      mayBeClassic = error;
    }),
  );
  if (!mayBeClassic) return;
  await gattClassic(device, options).catch((error) => {
    throw ["not-found", "not-supported"].includes(BluetoothError.from(error).code) ? mayBeClassic : error;
  });
}

/** BlueZ also lists a Classic device while another program inquires, and then finds no profile to connect. */
function lacksLowEnergy(error: unknown): error is BluetoothError {
  if (!(error instanceof BluetoothError)) return false;
  return error.code === "not-found" || error.message.endsWith("br-connection-profile-unavailable");
}

async function showTable(
  transport: Transport,
  device: string,
  options: GattOptions,
  signal: AbortSignal,
): Promise<void> {
  const { id, name = null, address = null } = await findDevice(transport, { name: device }, { signal });
  const connection = await retry(() => transport.connect(id, { signal }), { signal });
  if (options.pair && !connection.paired && transport.abilities.pairing !== "system")
    await connection.pair({ signal });

  const services = [];
  for (const service of await connection.discover({ signal })) {
    const characteristics = [];
    for (const characteristic of service.characteristics) {
      characteristics.push(await inspect(connection, characteristic, signal));
    }
    services.push({ uuid: service.uuid, characteristics });
  }

  const { paired, mtu = null } = connection;
  if (options.json) return console.log(jsonLine({ id, name, address, paired, mtu, services }));
  console.log(
    printable(
      `${name ?? "(no name)"}  ${address ?? id}  ${paired ? "paired" : "not paired"}  MTU ${mtu ?? "unknown"}`,
    ),
  );
  for (const { uuid, characteristics } of services) {
    console.log(`\nService ${uuid}`);
    for (const characteristic of characteristics) printCharacteristic(characteristic);
  }
}

/** One value that cannot be read is no reason to withhold the table. */
async function inspect(
  connection: Connection,
  characteristic: Characteristic,
  signal: AbortSignal,
): Promise<CharacteristicReport> {
  const { uuid, properties } = characteristic;
  if (!properties.includes("read")) return { uuid, properties };
  try {
    const value = await connection.read(characteristic, { signal });
    return { uuid, properties, hex: toHex(value), text: asText(value) };
  } catch (error) {
    if (signal.aborted) throw error;
    return { uuid, properties, error: BluetoothError.from(error).message };
  }
}

function asText(value: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(value).replace(/\0+$/, "");
  return /^[^\p{C}\ufffd]{2,}$/u.test(text) ? text : undefined;
}

function printCharacteristic({ uuid, properties, hex, text, error }: CharacteristicReport): void {
  console.log(`  ${uuid}  ${properties.join(", ")}`);
  if (error !== undefined) console.log(`    not read: ${printable(error)}`);
  if (hex !== undefined) console.log(`    ${hex || "(empty)"}${text ? `  "${printable(text)}"` : ""}`);
}
