import { type Clock, systemClock } from "../clock.ts";
import type { Abilities, CharacteristicRef, Connection, Subscription, Transport } from "../contract.ts";
import { sleep } from "../deadline.ts";
import { findDevice } from "../find.ts";
import { joined, same } from "./checks.ts";
import type { Stage, StagedDevice, Staging } from "./stage.ts";
import { TEST_DEVICE } from "./test-device.ts";

export interface Case {
  readonly name: string;
  readonly needs?: readonly Staging[];
  /** Without this, the case is for devices with `TEST_DEVICE`'s service only. */
  readonly byteStream?: "too" | "only";
  /** For a case that is listed only when the set-up gives the abilities, and they meet this. */
  readonly when?: (abilities: Abilities) => boolean | undefined;
  play(scene: Scene): Promise<void>;
}

export interface Listener {
  readonly heard: Uint8Array[];
  readonly subscription: Subscription;
}

const PATIENCE_MS = 30_000;
const POLL_MS = 50;
/** Long enough for a request to reach the device, or for a stray packet to show. */
const SETTLE_MS = 400;

/** A stage, with the steps that the cases share. */
export class Scene {
  readonly stage: Stage;
  readonly transport: Transport;
  readonly device: StagedDevice;
  readonly #clock: Clock;

  constructor(stage: Stage) {
    this.stage = stage;
    this.transport = stage.transport;
    this.device = stage.device;
    this.#clock = stage.clock ?? systemClock;
  }

  get secondDevice(): StagedDevice {
    if (!this.stage.secondDevice) throw new Error('The stage has no second device: list it under "cannot"');
    return this.stage.secondDevice;
  }

  /** Returns an optional method of the device, which the case has listed among its needs. */
  steer<Name extends keyof StagedDevice>(name: Name): NonNullable<StagedDevice[Name]> {
    const call = this.device[name];
    if (typeof call !== "function")
      throw new Error(`The staged device lacks "${name}": list the need under "cannot"`);
    return call.bind(this.device) as NonNullable<StagedDevice[Name]>;
  }

  async setPower(on: boolean): Promise<void> {
    if (!this.stage.setPower) throw new Error('The stage cannot switch power: list that under "cannot"');
    await this.stage.setPower(on);
  }

  async find(device: StagedDevice = this.device): Promise<string> {
    return (await findDevice(this.transport, { name: device.name }, { timeoutMs: PATIENCE_MS })).id;
  }

  async connect(device: StagedDevice = this.device): Promise<Connection> {
    return this.transport.connect(await this.find(device));
  }

  async streamOf(connection: Connection): Promise<CharacteristicRef> {
    if (!this.transport.abilities.byteStream) return TEST_DEVICE.stream;
    const only = (await connection.discover())[0]?.characteristics[0];
    if (!only) throw new Error("The port has no characteristic");
    return only;
  }

  async listen(connection: Connection): Promise<Listener> {
    const heard: Uint8Array[] = [];
    return {
      heard,
      subscription: await connection.subscribe(await this.streamOf(connection), (value) => heard.push(value)),
    };
  }

  /** Has the device send `packets`, and checks that exactly those arrive. */
  async expectStream(
    { heard }: Listener,
    packets: Uint8Array[],
    device: StagedDevice = this.device,
  ): Promise<void> {
    const before = heard.length;
    await device.notify(packets);
    await this.eventually(
      "all notifications have arrived",
      () => joined(heard.slice(before)).length >= joined(packets).length,
    );
    await this.settle();
    this.expectHeard("the notifications", heard.slice(before), packets);
  }

  /** A byte stream may be cut anywhere. */
  expectHeard(what: string, heard: Uint8Array[], packets: Uint8Array[]): void {
    if (this.transport.abilities.byteStream) same(what, joined(heard), joined(packets));
    else same(what, heard, packets);
  }

  async expectReceived(bytes: number[]): Promise<void> {
    await this.eventually(
      "all writes have arrived",
      async () => (await this.#received()).length >= bytes.length,
    );
    same("what the device received", await this.#received(), bytes);
  }

  async expectUsable(connection: Connection): Promise<void> {
    if (this.transport.abilities.byteStream) {
      const before = await this.#received();
      await connection.write(await this.streamOf(connection), Uint8Array.of(7));
      return this.expectReceived([...before, 7]);
    }
    same("the value read", await connection.read(TEST_DEVICE.fixed), TEST_DEVICE.fixed.value);
  }

  expectDisconnected(): Promise<void> {
    return this.eventually("the device is disconnected", async () => !(await this.device.isConnected()));
  }

  settle(): Promise<void> {
    return sleep(this.#clock, SETTLE_MS);
  }

  async eventually(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
    const deadline = this.#clock.now() + PATIENCE_MS;
    while (!(await holds())) {
      if (this.#clock.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
      await sleep(this.#clock, POLL_MS);
    }
  }

  async #received(): Promise<number[]> {
    if (!this.device.received) throw new Error('The device of a byte stream needs "received"');
    return [...(await this.device.received())];
  }
}
