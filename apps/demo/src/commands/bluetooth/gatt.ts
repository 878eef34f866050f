import { printable, toHex } from "@sattel/protocol";
import {
  type Abilities,
  BluetoothError,
  type Characteristic,
  type Connection,
  findDevice,
  retry,
  type Transport,
} from "@sattel/transport";
import type { RadioOptions } from "../../cli/options.ts";
import { jsonLine } from "../../cli/output.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { gattClassic } from "./gatt-classic.ts";
import { pairingPrompts } from "./pairing-prompts.ts";
import { wantsClassic } from "./using-classic.ts";

interface GattOptions extends RadioOptions {
  readonly classic?: boolean;
  readonly pair?: boolean;
  readonly passkey?: string;
  readonly json?: boolean;
}

interface CharacteristicReport extends Pick<Characteristic, "uuid" | "properties">, ValueReport {
  readonly descriptors: readonly (ValueReport & { readonly uuid: string })[];
}

interface ValueReport {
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
    await connection.pair({ ...pairingPrompts(options.passkey, transport.abilities), signal });

  const services = [];
  for (const service of await connection.discover({ signal })) {
    const characteristics = [];
    for (const characteristic of service.characteristics) {
      characteristics.push(await inspect(connection, characteristic, transport.abilities, signal));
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

async function inspect(
  connection: Connection,
  characteristic: Characteristic,
  abilities: Abilities,
  signal: AbortSignal,
): Promise<CharacteristicReport> {
  const { uuid, properties } = characteristic;
  const value =
    properties.includes("read") && (await reportOn(connection.read(characteristic, { signal }), signal));
  const listed =
    abilities.descriptors && (await connection.discoverDescriptors?.(characteristic, { signal }));
  const descriptors = [];
  for (const descriptor of listed || []) {
    const reading = connection.readDescriptor?.(descriptor, { signal });
    descriptors.push({ uuid: descriptor.uuid, ...(reading && (await reportOn(reading, signal))) });
  }
  return { uuid, properties, ...value, descriptors };
}

/** One value that cannot be read is no reason to withhold the table. */
async function reportOn(reading: Promise<Uint8Array>, signal: AbortSignal): Promise<ValueReport> {
  try {
    const value = await reading;
    return { hex: toHex(value), text: asText(value) };
  } catch (error) {
    if (signal.aborted) throw error;
    return { error: BluetoothError.from(error).message };
  }
}

function asText(value: Uint8Array): string | undefined {
  const text = new TextDecoder().decode(value).replace(/\0+$/, "");
  return /^[^\p{C}\ufffd]{2,}$/u.test(text) ? text : undefined;
}

function printCharacteristic({ uuid, properties, descriptors, ...value }: CharacteristicReport): void {
  console.log(`  ${uuid}  ${properties.join(", ")}`);
  if (properties.includes("read")) console.log(`    ${describe(value)}`);
  for (const descriptor of descriptors)
    console.log(`    Descriptor ${descriptor.uuid}  ${describe(descriptor)}`);
}

function describe({ hex, text, error }: ValueReport): string {
  if (error !== undefined) return `not read: ${printable(error)}`;
  return `${hex || "(empty)"}${text ? `  "${printable(text)}"` : ""}`;
}
