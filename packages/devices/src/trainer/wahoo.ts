import { findCharacteristic } from "../gatt/discovery.ts";
import { uint16 } from "../gatt/fields.ts";
import { noAnswer, type OpenControl, refusal, UNSTATED_RANGE } from "./control.ts";
import { ControlPoint } from "./control-point.ts";

export const WAHOO_CONTROL = { service: "1818", uuid: "a026e005-0a7d-4ab3-97fa-f1500f9feb8b" } as const;
const UNLOCK = [0x20, 0xee, 0xfc] as const;
const SET_POWER = 0x42;
const SUCCESS = 1;
/** The answer to the unlock is not known, so this is only a pause that an answer cuts short. */
const UNLOCK_MS = 1000;

/** Wahoo's own control, for its trainers without FTMS. An answer repeats the request's code in its second byte. */
export const openWahooControl: OpenControl = async (link) => {
  if (!findCharacteristic(link.services, WAHOO_CONTROL)) return undefined;
  const point = new ControlPoint(link, WAHOO_CONTROL);
  let unlocked = false;

  async function setPower(watts: number): Promise<void> {
    if (!unlocked) await point.ask(Uint8Array.from(UNLOCK), ([, code]) => code === UNLOCK[0], UNLOCK_MS);
    const what = `a target of ${watts} W`;
    const answer = await point.ask(
      Uint8Array.of(SET_POWER, ...uint16(watts)),
      ([, code]) => code === SET_POWER,
    );
    unlocked = answer?.[2] === SUCCESS;
    if (!unlocked) throw answer ? refusal(what, `result ${answer[2]}`) : noAnswer(what);
  }
  return { range: UNSTATED_RANGE, setPower, release: () => setPower(0) };
};
