import { serialTransport } from "@sattel/transport-serial";
import { ManualClock } from "@sattel/transport-sim";
import { SerialPortMock } from "serialport";
import { onTestFinished } from "vitest";

const mock = SerialPortMock.binding;

/** serialport's mock binding, with ports that can be unplugged and whose identity a test chooses. */
export class Cables {
  /** The options of each call to `open`. */
  readonly opens = [];
  readonly #plugged = new Map();

  constructor() {
    mock.reset();
  }

  /** Returns the far end of the port. */
  plug(path, identity = {}, mockOptions = {}) {
    mock.createPort(path, { record: true, maxReadSize: 61, ...mockOptions });
    const end = {
      name: path,
      listed: { path, ...identity },
      port: undefined,
      isConnected: () => end.port?.isOpen ?? false,
      notify: (values) => end.port.emitData(Buffer.concat(values)),
      received: () => end.port.recording,
      dropLink: () => end.port.close(),
      unplug: async () => {
        this.#plugged.delete(path);
        if (end.isConnected()) await end.dropLink();
      },
    };
    this.#plugged.set(path, end);
    return end;
  }

  async list() {
    return [...this.#plugged.values()].map(({ listed }) => listed);
  }

  async open(options) {
    this.opens.push(options);
    const end = this.#plugged.get(options.path);
    end.port = await mock.open(options);
    return end.port;
  }
}

/** A clock that lets the transport's looks at the real file system finish before time moves. */
export class PatientClock extends ManualClock {
  override async runUntil(work) {
    let isSettled = false;
    const note = () => {
      isSettled = true;
    };
    work.then(note, note);
    while (!isSettled) {
      await new Promise(setImmediate);
      if (!process.getActiveResourcesInfo().includes("FSReqPromise")) await this.advance(10);
    }
    return work;
  }
}

export function setUp(options = {}) {
  const cables = new Cables();
  const clock = new PatientClock();
  const transport = serialTransport({ binding: cables, clock, ...options });
  onTestFinished(() => transport.close());
  return { cables, clock, transport, scan: () => clock.runUntil(transport.scan({ durationMs: 0 })) };
}
