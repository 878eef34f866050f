import { type Clock, sleep } from "@sattel/transport";
import type { Value, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { DEFAULT_TIMEOUT_MS, type Modbus, type RequestOptions } from "../modbus/bus.ts";
import { ANY_ADDRESS } from "../modbus/frame.ts";
import { type Polled, pollRegisters } from "../modbus/poll.ts";
import type { RegisterMap } from "../modbus/register-map.ts";
import { applySetting } from "../modbus/settings.ts";
import { HISTORY } from "./charger.ts";
import type { Family } from "./families.ts";
import { confirm, type Identity, identify, profileOf, withModel } from "./identify.ts";
import { BlockPoller } from "./poller.ts";
import type { Profile, RenogyKind } from "./profile.ts";

export interface UnitContext {
  readonly bus: Modbus;
  readonly clock: Clock;
  readonly family: Family | undefined;
  /** Undefined where the device must be asked. */
  readonly kind: RenogyKind | undefined;
  readonly timeoutMs: number | undefined;
}

/** One lost reply must not make a device nameless, or a second device to whoever gets its readings. */
const MAX_ADDRESS_READS = 2;

/** One device on the bus, and what has been learnt of it on this link. */
export class Unit {
  address: number;
  readonly #context: UnitContext;
  readonly #poller = new BlockPoller();
  #identity: Identity | undefined;
  #awake = false;
  /** The address that a device gave when it was reached through 255. */
  #ownAddress: number | undefined;
  #addressReads = 0;

  constructor(address: number, context: UnitContext) {
    this.address = address;
    this.#context = context;
  }

  get kind(): RenogyKind | undefined {
    return this.#identity?.kind ?? this.#context.kind;
  }

  async profile(signal: AbortSignal | undefined): Promise<Profile> {
    const { bus, kind, family, timeoutMs } = this.#context;
    const read = (start: number, count: number) =>
      bus.readHolding(this.address, start, count, { signal, timeoutMs });
    this.#identity ??= await (kind ? confirm(read, kind) : identify(read, this.address));
    return profileOf(this.#identity, family);
  }

  async poll(signal: AbortSignal | undefined): Promise<Polled<Values>> {
    const profile = await this.profile(signal);
    const reading = await this.#poller.poll(this.#paced(profile.slow), this.address, profile, signal);
    if (this.#learnModel(reading.values.model)) return this.poll(signal);
    const device_id = await this.#deviceId(profile, reading.values.device_id, signal);
    return { ...reading, values: { ...reading.values, device_id } };
  }

  async pollList(map: RegisterMap, signal: AbortSignal | undefined): Promise<Polled<Values>> {
    const { kind } = this;
    const slow = kind && profileOf({ kind }, this.#context.family).slow;
    const reading = await pollRegisters(this.#paced(slow), this.address, map, { signal });
    return { ...reading, values: { device_id: this.address, ...reading.values } };
  }

  async day(daysAgo: number, signal: AbortSignal | undefined): Promise<Polled<Values>> {
    const profile = await this.profile(signal);
    const { history } = profile;
    if (!history)
      throw new DeviceError("invalid", `The ${this.kind} at address ${this.address} keeps no daily history`);
    const start = HISTORY.start + daysAgo;
    const map = { blocks: [{ start, count: HISTORY.count }], fields: history(start) };
    const reading = await this.pollList(map, signal);
    const device_id = await this.#deviceId(profile, undefined, signal);
    return { ...reading, values: { days_ago: daysAgo, ...reading.values, device_id } };
  }

  async set(key: string, value: string | number | boolean, signal: AbortSignal | undefined): Promise<Values> {
    const { settings, slow } = await this.profile(signal);
    const held = await applySetting(this.#paced(slow), this.address, settings, key, value, { signal });
    if (!settings[key]?.movesAddress) return held;
    this.address = Number(held[key]);
    return { ...held, device_id: this.address };
  }

  /** Null if the device is reached through 255, and has never given its own address. */
  async #deviceId(
    { settings, slow }: Profile,
    polled: Value | undefined,
    signal: AbortSignal | undefined,
  ): Promise<number | null> {
    if (this.address !== ANY_ADDRESS) return this.address;
    if (typeof polled === "number") this.#ownAddress = polled;
    const register = settings.device_id?.register;
    while (
      register !== undefined &&
      this.#ownAddress === undefined &&
      this.#addressReads < MAX_ADDRESS_READS
    ) {
      this.#addressReads++;
      try {
        const [word = 0] = await this.#paced(slow).readHolding(this.address, register, 1, {
          signal,
          timeoutMs: DEFAULT_TIMEOUT_MS,
        });
        this.#ownAddress = word & 0xff;
      } catch (error) {
        if (!(error instanceof DeviceError)) throw error;
      }
    }
    return this.#ownAddress ?? null;
  }

  /**
   * Records a model name that was missing at first. Returns true if it shows that the poll used the wrong keys
   * or registers.
   */
  #learnModel(model: Values[string]): boolean {
    if (!this.#identity || this.#identity.model !== undefined || typeof model !== "string" || !model)
      return false;
    this.#identity = withModel(this.#identity, model);
    return this.#identity.kind === "dcc";
  }

  /** The bus with this device's timeout and pauses. */
  #paced(slow: Profile["slow"]): Modbus {
    const { bus, clock, timeoutMs } = this.#context;
    const send = async <T>(
      options: RequestOptions | undefined,
      request: (how: RequestOptions) => Promise<T>,
    ) => {
      if (slow) await sleep(clock, slow.gapMs, options?.signal);
      return request({ ...options, timeoutMs: timeoutMs ?? options?.timeoutMs ?? slow?.timeoutMs });
    };
    return {
      ...bus,
      writeRegister: (address, register, value, options) =>
        send(options, (how) => bus.writeRegister(address, register, value, how)),
      readHolding: (address, start, count, options) => {
        const read = () => send(options, (how) => bus.readHolding(address, start, count, how));
        const mayBeAsleep = slow && !this.#awake;
        this.#awake = true;
        return read().catch((error: unknown) =>
          mayBeAsleep && error instanceof DeviceError && error.code === "no-answer"
            ? read()
            : Promise.reject(error),
        );
      },
    };
  }
}
