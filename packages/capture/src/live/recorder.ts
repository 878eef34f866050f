import type { Clock } from "@sattel/transport";
import type { Capture, CapturedPacket } from "../capture.ts";
import { headerLine, packetLine, pairedLine, writeLine } from "../lines.ts";

/** Turns what happens on one device's links into the lines of a capture. */
export class Recorder {
  readonly #write: (line: string) => void;
  readonly #clock: Clock;
  readonly #start: number;
  #paired: boolean;

  constructor(device: Capture["device"], write: (line: string) => void, clock: Clock) {
    this.#write = write;
    this.#clock = clock;
    this.#start = clock.now();
    this.#paired = device.paired === true;
    write(headerLine(device));
  }

  now(): number {
    return this.#clock.now() - this.#start;
  }

  notePairing(paired: boolean): void {
    if (!paired || this.#paired) return;
    this.#paired = true;
    this.#write(pairedLine());
  }

  received(packet: Omit<CapturedPacket, "t">): void {
    this.#write(packetLine({ t: this.now(), ...packet }));
  }

  wrote(write: Capture["writes"][number]): void {
    this.#write(writeLine(write));
  }
}
