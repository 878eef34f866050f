import type { BTSattel, ConnectionEvent, ConnectionState } from "@sattel/interface";
import type { Controller } from "@sattel/protocol";
import type { CommandHandler } from "./commands.ts";

export interface MatDescription {
  readonly n_cols: number;
  readonly n_rows: number;
  /** Null if the mat's profile does not give it. */
  readonly pitch_mm: number | null;
  /** A value times `scale` is a pressure in `unit`, which is `counts` without a calibration. */
  readonly unit: string;
  readonly scale: number;
  readonly simulated: boolean;
}

/** Everything that a client needs to show the state of the connection, even if it has only just joined. */
export interface LinkStatus {
  readonly state: ConnectionState;
  readonly device: Controller | null;
  readonly devices: readonly Controller[];
  readonly mat: MatDescription | null;
  /**
   * The latest error. It is cleared when images arrive, on a disconnect, and when a scan finds several mats.
   */
  readonly problem: { readonly msg: string; readonly detail: string | null } | null;
}

export type LinkEvent =
  ({ readonly wsevent: "bt" } & ConnectionEvent) | ({ readonly wsevent: "link" } & LinkStatus);

/** The answer to `status`. An application may add keys of its own. */
export interface LinkStatusEvent {
  readonly wsevent: "status";
  readonly link: LinkStatus;
}

const NOTHING_FOUND = ["No device found", "Expected device not found"];

/**
 * Removes `ref`. Another agent may send that key, and a client would mistake the event for the answer to a
 * command.
 */
function btEvent(event: ConnectionEvent): LinkEvent {
  const { ref: _, ...rest } = event as ConnectionEvent & { readonly ref?: unknown };
  return { ...rest, wsevent: "bt" };
}

/** Gives an application the link events, `bt` and `link`, and the link commands. */
export class LinkWatcher {
  readonly #sattel: BTSattel;
  readonly #pitchMm: number | undefined;
  readonly #stops: (() => void)[];
  #problem: LinkStatus["problem"] = null;
  #scanFailed = false;

  constructor(
    sattel: BTSattel,
    send: (event: LinkEvent) => void,
    { pitchMm }: { readonly pitchMm?: number | undefined } = {},
  ) {
    this.#sattel = sattel;
    this.#pitchMm = pitchMm;
    const sendStatus = (): void => send({ wsevent: "link", ...this.status });
    this.#stops = [
      sattel.onState(sendStatus),
      sattel.addConnectionHandler((event) => {
        this.#noteProblem(event);
        send(btEvent(event));
        if (event.btevent !== "debug") sendStatus();
      }),
    ];
  }

  get mat(): MatDescription | null {
    const { mat } = this.#sattel;
    if (!mat) return null;
    return {
      n_cols: mat.cols,
      n_rows: mat.rows,
      pitch_mm: mat.pitchMm ?? this.#pitchMm ?? null,
      unit: mat.unit ?? "counts",
      scale: mat.scale ?? 1,
      simulated: mat.simulated,
    };
  }

  get status(): LinkStatus {
    const { state, device = null, devices } = this.#sattel;
    return { state, device, devices, mat: this.mat, problem: this.#problem };
  }

  /** The link commands, for `commandTable`. `details` returns the application's own keys for `status`. */
  commands<Details extends object>(
    details?: () => Details,
  ): Record<"connect" | "disconnect" | "scan" | "status", CommandHandler<LinkStatusEvent & Details>> {
    return {
      // These return immediately. Their outcome reaches all clients as link events.
      connect: (name) => void this.#sattel.tryConnect(name),
      disconnect: () => void this.#sattel.disconnect(),
      scan: () => void this.#sattel.scan(),
      status: () => ({ wsevent: "status", ...(details?.() as Details), link: this.status }),
    };
  }

  close(): void {
    for (const stop of this.#stops) stop();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.close();
  }

  #noteProblem(event: ConnectionEvent): void {
    if (["data", "disconnected", "ambiguity"].includes(event.btevent)) this.#problem = null;
    if (event.btevent !== "error" || event.class === "client") return;
    // When Bluetooth is unavailable, a "not found" error follows. Keep the first error, which names the
    // cause.
    const isEcho = this.#scanFailed && NOTHING_FOUND.includes(String(event.msg));
    this.#scanFailed = event.msg === "Bluetooth unavailable";
    if (isEcho) return;
    this.#problem = {
      msg: String(event.msg),
      detail: typeof event.detail === "string" ? event.detail : null,
    };
  }
}
