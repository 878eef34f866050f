import { addressBytes, bytes, u16 } from "./bytes.ts";

const STATUS = { unknown: 0x01, disallowed: 0x0c, unsupported: 0x11, invalid: 0x12 };
const LEGACY_COMMANDS = [0x200b, 0x200c, 0x200d];
const EXTENDED_COMMANDS = [0x2041, 0x2042, 0x2043];
const CODED_PHY = 0x04;
/** The second byte of the LE features: 0x01 is the 2M PHY, 0x08 the Coded PHY, 0x10 extended advertising. */
const FEATURES = { "4.2": 0, "5.0": 0x11, "5.0 with the Coded PHY": 0x19, "5.0 in name only": 0x11 };
/** The extended event type of each legacy one. */
const EXTENDED_TYPES = [0x13, 0x15, 0x12, 0x10, 0x1b];

export const GENERATIONS = Object.keys(FEATURES);

export const extendedReport = (address, flags, data, addressType = 0) =>
  bytes(
    u16(flags),
    addressType,
    addressBytes(address),
    1,
    0,
    0xff,
    0x7f,
    0xc4,
    Buffer.alloc(9),
    data.length,
    data,
  );

/**
 * What differs between controllers, once Linux has brought them up. The kernel has used the extended commands
 * where they work, after which the legacy ones are refused (Core Specification, volume 4, part E, 3.1.1).
 */
export class Generation {
  #features;

  constructor(name = "4.2") {
    this.#features = FEATURES[name];
    this.extended = name !== "4.2" && name !== "5.0 in name only";
    this.masks = { events: "as the kernel set it", le: this.extended ? 0x121f : 0x1f };
  }

  reports(subevent) {
    return (this.masks.le & (1 << (subevent - 1))) !== 0;
  }

  /** Returns the status with which a command fails, if it does. */
  refusal(opcode, parameters) {
    if (LEGACY_COMMANDS.includes(opcode)) return this.extended ? STATUS.disallowed : 0;
    if (!EXTENDED_COMMANDS.includes(opcode)) return 0;
    if (!this.extended) return STATUS.unknown;
    if (opcode === 0x2042) return 0;
    const [at, bytesEach] = opcode === 0x2041 ? [2, 5] : [9, 16];
    const phys = parameters[at];
    if (phys & CODED_PHY && !(this.#features & 0x08)) return STATUS.unsupported;
    const count = [1, 2, 4].filter((phy) => phys & phy).length;
    return parameters.length === at + 1 + count * bytesEach ? 0 : STATUS.invalid;
  }

  /** Returns the result of a command that succeeds. */
  serve(opcode, parameters) {
    if (opcode === 0x0c01) this.masks.events = parameters.toString("hex");
    if (opcode === 0x2001) this.masks.le = parameters.readUInt32LE();
    if (opcode === 0x2003) return bytes(0, this.#features, Buffer.alloc(6));
    if (opcode === 0x1002) return bytes(Buffer.alloc(37), this.#features ? 0xe0 : 0, Buffer.alloc(26));
    return undefined;
  }

  report(address, type, data) {
    if (this.extended) return bytes(0x0d, 1, extendedReport(address, EXTENDED_TYPES[type], data));
    return bytes(0x02, 1, type, 0, addressBytes(address), data.length, data, 0xc4);
  }

  connection(status, handle, address, timing) {
    const [subevent, privateAddresses] = this.extended ? [0x0a, Buffer.alloc(12)] : [0x01, []];
    return bytes(subevent, status, u16(handle), 0, 0, addressBytes(address), privateAddresses, timing, 0);
  }
}
