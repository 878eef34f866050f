import type { Values } from "../driver.ts";
import { DEFAULT_TIMEOUT_MS, type Modbus } from "../modbus/bus.ts";
import { type Polled, pollRegisters } from "../modbus/poll.ts";
import type { Profile, RenogyBlock } from "./profile.ts";

/** An unanswered read costs a timeout, so after the first polls a block that never answered is rarely requested. */
const FIRST_POLLS = 2;
const RETRY_ABSENT_EVERY = 20;

/** Polls one device, and learns which of the optional blocks its model has. */
export class BlockPoller {
  /** The last answer to each block, by its start. */
  readonly #answers = new Map<number, Uint16Array>();
  #polls = 0;

  async poll(
    bus: Modbus,
    address: number,
    profile: Profile,
    signal: AbortSignal | undefined,
  ): Promise<Polled<Values>> {
    const planned = new Map(profile.blocks.map((block) => [block.start, block]));
    let answered = false;
    let failure: unknown;
    const readHolding: Modbus["readHolding"] = async (_, start, count) => {
      const block = planned.get(start) ?? { start, count };
      // If nothing has answered yet, optional blocks would only delay the error, or hide it behind cached values.
      if (block.optional && !answered && failure) throw failure;
      try {
        const words = await this.#read(bus, address, block, signal);
        answered = true;
        return words;
      } catch (error) {
        failure ??= error;
        throw error;
      }
    };
    const blocks = this.#due(profile.blocks);
    const reading = await pollRegisters({ ...bus, readHolding }, address, { ...profile, blocks });
    this.#polls++;
    return reading;
  }

  /**
   * Required blocks come first. An optional block that has answered once becomes required, so losing it makes a
   * poll partial.
   */
  #due(blocks: readonly RenogyBlock[]): RenogyBlock[] {
    const askAll = this.#polls < FIRST_POLLS || this.#polls % RETRY_ABSENT_EVERY === 0;
    return blocks
      .toSorted((a, b) => Number(a.optional ?? false) - Number(b.optional ?? false))
      .map((block) => (this.#answers.has(block.start) ? { ...block, optional: false } : block))
      .filter((block) => askAll || !block.optional);
  }

  async #read(bus: Modbus, address: number, block: RenogyBlock, signal: AbortSignal | undefined) {
    const { start, count, optional, constant } = block;
    const last = this.#answers.get(start);
    if (last && constant) return last;
    const timeoutMs = optional && !last ? DEFAULT_TIMEOUT_MS : undefined;
    const words = await bus.readHolding(address, start, count, { signal, timeoutMs });
    this.#answers.set(start, words);
    return words;
  }
}
