// The attribute protocol, with the recording host as the client (Core Specification, volume 3, part F).
import { canonicalUuid } from "@sattel/transport";
import { polledAmong } from "../polled.ts";
import { entriesOf, nameOf, u8, u16 } from "./bytes.ts";
import { GattTable } from "./gatt-table.ts";
import type { Bearer } from "./l2cap.ts";

export interface Value {
  readonly t: number;
  readonly handle: number;
  readonly value: Uint8Array;
}

export interface Write extends Value {
  readonly withResponse: boolean;
}

const OP = {
  error: 0x01,
  findInformation: 0x04,
  findByValue: 0x06,
  readByType: 0x08,
  read: 0x0a,
  readBlob: 0x0c,
  readByGroup: 0x10,
  write: 0x12,
  prepareWrite: 0x16,
  executeWrite: 0x18,
  notification: 0x1b,
  indication: 0x1d,
  notifications: 0x23,
  writeCommand: 0x52,
  signedWrite: 0xd2,
};
const REQUESTS = [0x02, 0x04, 0x06, 0x08, 0x0a, 0x0c, 0x0e, 0x10, 0x12, 0x16, 0x18, 0x20];
const NOTIFICATIONS = [OP.notification, OP.indication, OP.notifications];
const WRITES = [OP.write, OP.prepareWrite, OP.writeCommand, OP.signedWrite];
const TYPE = { primaryService: 0x2800, characteristic: 0x2803, deviceName: 0x2a00 };
const SIGNATURE_SIZE = 12;
const MAX_VALUE_BYTES = 512;

/** What passed between the host and the device on one link. */
export class AttLog {
  readonly table: GattTable = new GattTable();
  readonly notified: Value[] = [];
  /** The answers to reads, a long one joined from its parts. */
  readonly reads: Value[] = [];
  readonly written: Write[] = [];
  /** Messages of which the file holds only the start. */
  readonly cut: { notifications: number; writes: number } = { notifications: 0, writes: 0 };
  name: string | undefined;
  readonly #now: () => number;
  readonly #prepared = new Map<number, number[]>();
  /** For each handle, the index in `reads` of the value that the next part of a long read continues. */
  readonly #reading = new Map<number, number>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /**
   * The open request is remembered, because a response does not repeat it. A bearer has only one open at a
   * time.
   */
  openBearer(): Bearer {
    let open: { request: Uint8Array; write: Write | undefined } | undefined;
    return {
      sent: (message, isWhole) => {
        const op = u8(message, 0);
        if (!isWhole && WRITES.includes(op)) this.cut.writes++;
        const write = isWhole ? this.#write(message) : undefined;
        if (REQUESTS.includes(op)) open = isWhole ? { request: message, write } : undefined;
      },
      received: (message, isWhole) => {
        const op = u8(message, 0);
        if (NOTIFICATIONS.includes(op)) return this.#notification(message, isWhole);
        if (!open || (op !== OP.error && op !== u8(open.request, 0) + 1)) return;
        if (op !== OP.error) this.#answer(open.request, message, isWhole);
        else if (open.write) this.written.splice(this.written.lastIndexOf(open.write), 1);
        open = undefined;
      },
    };
  }

  #notification(message: Uint8Array, isWhole: boolean): void {
    const t = this.#now();
    if (!isWhole || message.length < 3) this.cut.notifications++;
    else if (message[0] !== OP.notifications) {
      this.notified.push({ t, handle: u16(message, 1), value: message.subarray(3) });
    } else {
      for (let at = 1, end = 0; at < message.length; at = end) {
        end = at + 4 + u16(message, at + 2);
        if (end > message.length) this.cut.notifications++;
        else this.notified.push({ t, handle: u16(message, at), value: message.subarray(at + 4, end) });
      }
    }
  }

  #write(message: Uint8Array): Write | undefined {
    const [op] = message;
    if (message.length < 3 || (op !== OP.write && op !== OP.writeCommand && op !== OP.signedWrite)) return;
    const value = message.subarray(3, op === OP.signedWrite ? -SIGNATURE_SIZE : undefined);
    const write = { t: this.#now(), handle: u16(message, 1), value, withResponse: op === OP.write };
    this.written.push(write);
    return write;
  }

  /** If a list is cut short, its complete entries are still used. */
  #answer(request: Uint8Array, answer: Uint8Array, isWhole: boolean): void {
    const [op] = request;
    const type = op === OP.findByValue || request.length === 7 ? u16(request, 5) : undefined;
    const entries = [...entriesOf(answer.subarray(2), u8(answer, 1))];
    if (op === OP.findInformation) this.table.addTypes(answer.subarray(2), answer[1] === 1 ? 2 : 16);
    else if (op === OP.findByValue && type === TYPE.primaryService) {
      for (const range of entriesOf(answer.subarray(1), 4)) this.table.addService(range, request.subarray(7));
    } else if (op === OP.readByGroup) {
      for (const entry of entries) this.table.addService(entry, entry.subarray(4));
    } else if (op === OP.readByType && type === TYPE.characteristic) {
      for (const entry of entries) this.table.addCharacteristic(entry.subarray(2));
    } else if (op === OP.readByType && type === TYPE.deviceName && entries[0]) {
      this.name = nameOf(entries[0].subarray(2));
    } else if (op === OP.read || op === OP.readBlob) {
      this.#read(u16(request, 1), u16(request, 3), isWhole ? answer.subarray(1) : undefined);
    } else if (op === OP.prepareWrite) this.#prepare(request);
    else if (op === OP.executeWrite) this.#execute(request[1] === 1);
  }

  /** A value with a part missing or cut is emptied, and so left out. */
  #read(handle: number, offset: number, part: Uint8Array | undefined): void {
    const t = this.#now();
    if (offset === 0) this.#reading.set(handle, this.reads.push({ t, handle, value: new Uint8Array() }) - 1);
    const index = this.#reading.get(handle) ?? -1;
    const before = this.reads[index]?.value;
    if (!before) return;
    const fits = part !== undefined && offset === before.length;
    const value = fits ? Uint8Array.from([...before, ...part]) : new Uint8Array();
    this.reads[index] = { t, handle, value };
    if (fits && this.#isName(handle)) this.name = nameOf(value);
  }

  /** What was notified, and the answers by which the device was polled, in the order that they came. */
  received(): (Value & { readonly read?: true })[] {
    const answers = this.reads.filter(({ value }) => value.length > 0);
    const polled = polledAmong(answers, this.notified, ({ handle }) => handle);
    if (polled.length === 0) return this.notified;
    return [...this.notified, ...polled.map((each) => ({ ...each, read: true as const }))].sort(
      (a, b) => a.t - b.t,
    );
  }

  #isName(handle: number): boolean {
    return this.table.characteristicAt(handle)?.characteristic === canonicalUuid("2a00");
  }

  #prepare(request: Uint8Array): void {
    const [handle, offset] = [u16(request, 1), u16(request, 3)];
    const before = this.#prepared.get(handle) ?? [];
    this.#prepared.set(handle, [...before.slice(0, offset), ...request.subarray(5, 5 + MAX_VALUE_BYTES)]);
  }

  #execute(isConfirmed: boolean): void {
    for (const [handle, bytes] of isConfirmed ? this.#prepared : []) {
      this.written.push({ t: this.#now(), handle, value: Uint8Array.from(bytes), withResponse: true });
    }
    this.#prepared.clear();
  }
}
