import { createDecoder, type DebugMessage, type ImageValues, type MatProfile } from "@sattel/protocol";
import type { Poller } from "@sattel/transport";
import { CustomDecoder, type PacketReader } from "./custom-decoder.ts";
import type { LineWriter } from "./line-writer.ts";
import type { Settings } from "./options.ts";

const REPORT_MS = 2000;

/** Decodes the packets of one connection, writes the images as lines, and reports how many were dropped. */
export class Feed {
  readonly #profile: MatProfile;
  readonly #settings: Settings;
  readonly #lines: LineWriter;
  readonly #onFault: (error: unknown) => void;
  readonly #decoders: PacketReader[] = [];
  #chosen: PacketReader | undefined;
  #described = false;
  #heard = false;
  #closed = false;
  #reportedDrops = 0;
  #cancelReport = (): void => {};

  constructor(profile: MatProfile, settings: Settings, lines: LineWriter, onFault: (error: unknown) => void) {
    this.#profile = profile;
    this.#settings = settings;
    this.#lines = lines;
    this.#onFault = onFault;
  }

  get described(): boolean {
    return this.#described;
  }

  get hasImages(): boolean {
    return this.#chosen !== undefined;
  }

  /**
   * Returns a listener for one characteristic. If there are several, only the first to yield an image stays
   * in use.
   */
  listener(poller?: Poller): (packet: Uint8Array) => void {
    const onImage = (values: ImageValues): void => {
      this.#chosen = decoder;
      poller?.answered();
      if (!this.#described) this.describe();
      if (!this.#closed) this.#lines.image(values);
    };
    const decoder = this.#newDecoder(onImage);
    this.#decoders.push(decoder);
    return (packet) => {
      if (this.#closed || (this.#chosen && this.#chosen !== decoder)) return;
      this.#heard = true;
      poller?.heard(packet.length);
      try {
        decoder.push(packet);
      } catch (error) {
        this.#closed = true;
        this.#onFault(error);
      }
    };
  }

  /**
   * Call this before each poll. If the mat has sent nothing so far, its answer starts at the first byte of an
   * image.
   */
  asking(): void {
    if (!this.#heard) for (const decoder of this.#decoders) decoder.reset?.({ atImage: true });
  }

  /**
   * Describes the mat to the client, once. It includes the version, because `version` is invalid in the inner
   * loop.
   */
  describe(): void {
    if (this.#described) return;
    this.#described = true;
    const { transport, version } = this.#settings;
    const { grid, pitchMm = transport.abilities.simulatedPitchMm, unit, scale } = this.#profile;
    const description: DebugMessage & { version: string } = {
      btevent: "debug",
      msg: `Streaming ${grid.cols} x ${grid.rows} images`,
      n_cols: grid.cols,
      n_rows: grid.rows,
      ...(pitchMm !== undefined && { pitch_mm: pitchMm }),
      ...(unit !== undefined && { unit }),
      ...(scale !== undefined && { scale }),
      ...(transport.abilities.simulated && { simulated: true }),
      ...(transport.abilities.byteStream && { serial: true }),
      version,
    };
    this.#scheduleReport();
    this.#lines.say(description);
  }

  remark(msg: string): void {
    if (!this.#lines.stalled) this.#lines.say({ btevent: "debug", msg });
  }

  close(): void {
    this.#closed = true;
    this.#cancelReport();
    this.#reportLosses();
  }

  #newDecoder(onImage: (values: ImageValues) => void): PacketReader {
    const { decoder, transport } = this.#settings;
    if (decoder) return new CustomDecoder(decoder, this.#profile, onImage);
    return createDecoder(this.#profile, onImage, {
      pooled: true,
      byteStream: transport.abilities.byteStream,
    });
  }

  #scheduleReport(): void {
    this.#cancelReport = this.#settings.clock.after(REPORT_MS, () => {
      this.#scheduleReport();
      // The counts are kept, and reported once the reader has caught up.
      if (this.#lines.stalled) return;
      this.#reportLosses();
      this.#lines.reportEmpty();
    });
  }

  #reportLosses(): void {
    this.#lines.reportUnread();
    const decoder = this.#chosen ?? (this.#decoders.length === 1 ? this.#decoders[0] : undefined);
    if (!decoder) return;
    const fresh = decoder.stats.dropped - this.#reportedDrops;
    this.#reportedDrops += fresh;
    this.#lines.reportDropped(
      fresh,
      decoder.fault ?? "packets were lost or damaged, or the profile does not fit",
    );
  }
}
