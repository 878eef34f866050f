import { signalRule } from "../bus/client.ts";
import { BLUEZ, type Caller, CHARACTERISTIC, ignore, type Variants } from "./api.ts";

interface Stream {
  readonly deliver: (value: Uint8Array) => void;
  reading: boolean;
  /** The latest value during a read, which may turn out to be the read's own. */
  held: Uint8Array | undefined;
}

/**
 * The receive path. BlueZ announces a notification as a change of the characteristic's `Value`, and does
 * the same with the result of a read, just before its reply.
 */
export class Notifications {
  readonly #daemon: Caller;
  readonly #streams = new Map<string, Stream>();

  constructor(daemon: Caller) {
    this.#daemon = daemon;
  }

  receive(path: string, { Value }: Variants): void {
    const stream = this.#streams.get(path);
    if (!stream || !Value) return;
    // A copy, because the library's bytes are a view of its socket's buffer.
    const value = new Uint8Array(Value.value as Uint8Array);
    release(stream);
    if (stream.reading) stream.held = value;
    else stream.deliver(value);
  }

  async read(path: string): Promise<Uint8Array> {
    const stream = this.#streams.get(path);
    const finish = ([result]: readonly unknown[]): void => {
      if (!stream) return;
      stream.reading = false;
      if (stream.held && result instanceof Uint8Array && Buffer.compare(stream.held, result) === 0)
        stream.held = undefined;
      release(stream);
    };
    if (stream) stream.reading = true;
    try {
      const args = { signature: "a{sv}", body: [{}], onReply: finish };
      const [value] = await this.#daemon.call(path, CHARACTERISTIC, "ReadValue", args);
      return new Uint8Array(value as Uint8Array);
    } catch (error) {
      finish([]);
      throw error;
    }
  }

  async start(path: string, deliver: (value: Uint8Array) => void): Promise<void> {
    const stream = { deliver, reading: false, held: undefined };
    this.#streams.set(path, stream);
    try {
      // The bus keeps the order, so the rule is in force before the first value.
      await Promise.all([
        this.#daemon.client.askDaemon("AddMatch", valuesOf(path)),
        this.#daemon.call(path, CHARACTERISTIC, "StartNotify"),
      ]);
    } catch (error) {
      if (this.#streams.get(path) === stream) this.#forget(path);
      throw error;
    }
  }

  async stop(path: string): Promise<void> {
    if (!this.#streams.has(path)) return;
    this.#forget(path);
    await this.#daemon.call(path, CHARACTERISTIC, "StopNotify");
  }

  #forget(path: string): void {
    this.#streams.delete(path);
    this.#daemon.client.askDaemon("RemoveMatch", valuesOf(path)).catch(ignore);
  }
}

function release(stream: Stream): void {
  const { held } = stream;
  stream.held = undefined;
  if (held) stream.deliver(held);
}

function valuesOf(path: string): string {
  return signalRule({ sender: BLUEZ, member: "PropertiesChanged", path });
}
