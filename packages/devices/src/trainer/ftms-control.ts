import { BluetoothError, explain } from "@sattel/transport";
import {
  ANSWER,
  CONTROL_POINT,
  FEATURE,
  FULL_STOP,
  MACHINE_STATUS,
  POWER_RANGE,
  REQUEST,
  RESULT,
  STATUS,
  TAKES_POWER_BIT,
} from "../ftms/gatt.ts";
import { findCharacteristic } from "../gatt/discovery.ts";
import { FieldReader, hasBit, uint16 } from "../gatt/fields.ts";
import {
  noAnswer,
  type OpenControl,
  type PowerControl,
  type PowerRange,
  refusal,
  type TrainerLink,
  UNSTATED_RANGE,
} from "./control.ts";
import { ControlPoint } from "./control-point.ts";

const REASONS: Readonly<Record<number, string>> = {
  [RESULT.notSupported]: "it does not support that",
  [RESULT.invalid]: "the value is not allowed",
  [RESULT.failed]: "the operation failed",
  [RESULT.notPermitted]: "control is not permitted, perhaps because another app has it",
};
const INTERRUPTIONS: Readonly<Record<number, string>> = {
  [STATUS.reset]: "The trainer was reset",
  [STATUS.stopped]: "The trainer was stopped or paused",
  [STATUS.controlLost]: "The trainer withdrew control, perhaps for another app",
};
const TARGET_FEATURES_OFFSET = 4;
const RANGE_BYTES = 6;

export const openFtmsControl: OpenControl = async (link) => {
  const { connection, services } = link;
  if (!findCharacteristic(services, CONTROL_POINT) || !findCharacteristic(services, FEATURE))
    return undefined;
  const features = await connection.read(FEATURE);
  if (!hasBit(features[TARGET_FEATURES_OFFSET] ?? 0, TAKES_POWER_BIT)) return undefined;
  const stated = findCharacteristic(services, POWER_RANGE) && rangeIn(await connection.read(POWER_RANGE));
  return new FtmsControl(link, stated ?? UNSTATED_RANGE);
};

function rangeIn(packet: Uint8Array): PowerRange | undefined {
  if (packet.length < RANGE_BYTES) return undefined;
  const fields = new FieldReader(packet);
  const minWatts = Math.max(0, fields.signed16("minimum"));
  const maxWatts = fields.signed16("maximum");
  const stepWatts = Math.max(1, fields.unsigned(2, "step"));
  return maxWatts > minWatts ? { minWatts, maxWatts, stepWatts } : undefined;
}

class FtmsControl implements PowerControl {
  readonly range: PowerRange;
  readonly #link: TrainerLink;
  readonly #point: ControlPoint;
  #hearsStatus = false;
  /** True from the start until a release, a failure or an interruption. Control is then requested anew. */
  #running = false;

  constructor(link: TrainerLink, range: PowerRange) {
    this.range = range;
    this.#link = link;
    this.#point = new ControlPoint(link, CONTROL_POINT);
  }

  async setPower(watts: number): Promise<void> {
    if (!this.#running) {
      await this.#takeControl();
      // Many trainers need no start, and some refuse it.
      await this.#try("a start", REQUEST.start);
      this.#running = true;
    }
    try {
      await this.#request(`a target of ${watts} W`, REQUEST.power, ...uint16(watts));
    } catch (error) {
      this.#running = false;
      throw error;
    }
  }

  async release(): Promise<void> {
    const hasControl = this.#running;
    this.#running = false;
    if (!hasControl) await this.#takeControl();
    // The lowest target comes first, in case a stop or a later start leaves the old one in force.
    await this.#try("its lowest target", REQUEST.power, ...uint16(this.range.minWatts));
    if (!(await this.#try("a stop", REQUEST.stop, FULL_STOP))) await this.#request("a reset", REQUEST.reset);
  }

  async #takeControl(): Promise<void> {
    const { connection, services } = this.#link;
    if (!this.#hearsStatus && findCharacteristic(services, MACHINE_STATUS)) {
      await connection.subscribe(MACHINE_STATUS, ([status = 0]) => this.#onStatus(status));
      this.#hearsStatus = true;
    }
    await this.#request("control", REQUEST.control);
  }

  #onStatus(status: number): void {
    const message = INTERRUPTIONS[status];
    if (!message || !this.#running) return;
    this.#running = false;
    this.#link.report({ message, controlLost: true });
  }

  async #request(what: string, code: number, ...parameter: number[]): Promise<void> {
    const isAnswer = (packet: Uint8Array): boolean => packet[0] === ANSWER && packet[1] === code;
    const result = (await this.#point.ask(Uint8Array.of(code, ...parameter), isAnswer))?.[2];
    if (result === undefined) throw noAnswer(what);
    if (result !== RESULT.success) throw refusal(what, REASONS[result] ?? `result ${result}`);
  }

  /** A request whose refusal is reported, and is not fatal. */
  async #try(what: string, code: number, ...parameter: number[]): Promise<boolean> {
    try {
      await this.#request(what, code, ...parameter);
      return true;
    } catch (error) {
      if (error instanceof BluetoothError && error.code !== "refused") throw error;
      this.#link.report({ message: explain(error), controlLost: false });
      return false;
    }
  }
}
