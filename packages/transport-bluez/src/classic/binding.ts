import { BluetoothError } from "@sattel/transport";
import type { Peer } from "./sdp.ts";
import { complaintOf, type RunTool } from "./tools.ts";

interface Entry {
  readonly number: number;
  readonly address: string;
  readonly channel: number;
  readonly connected: boolean;
}

/** Such as "rfcomm0: 00:AA:01:00:00:00 -> 00:AA:01:01:00:01 channel 1 connected [tty-attached]". */
const ENTRY = /^rfcomm(\d+): (?:\S+ -> )?(\S+) channel (\d+) (\w+)/gm;
const PORTS = 256;

/**
 * A /dev/rfcommN port that this process has bound. The kernel connects it when it is opened, and hangs up when
 * it is closed.
 */
export class Binding {
  readonly path: string;
  readonly #run: RunTool;
  readonly #wanted: Omit<Entry, "connected">;

  /** Takes no signal: a bind that was cut short could leave a port that nobody releases. */
  static async create(run: RunTool, { adapter, address }: Peer, channel: number): Promise<Binding> {
    const entries = await list(run);
    const holder = entries.find(
      (entry) => entry.address === address && entry.channel === channel && entry.connected,
    );
    if (holder) throw inUse(`${address} is in use through /dev/rfcomm${holder.number}`);
    for (let number = 0; number < PORTS; number++) {
      if (entries.some((entry) => entry.number === number)) continue;
      const complaint = complaintOf(
        await run("rfcomm", ["-i", adapter, "bind", `${number}`, address, `${channel}`]),
      );
      if (!complaint) return new Binding(run, { number, address, channel });
      // Otherwise another program has just taken that number.
      if (!complaint.endsWith("Address already in use")) throw refusal(complaint);
    }
    const advice = 'List them with "rfcomm", and free one with "sudo rfcomm release N".';
    throw new BluetoothError("busy", "All RFCOMM ports are bound", { advice, retryable: false });
  }

  private constructor(run: RunTool, wanted: Omit<Entry, "connected">) {
    this.path = `/dev/rfcomm${wanted.number}`;
    this.#run = run;
    this.#wanted = wanted;
  }

  async isConnected(): Promise<boolean> {
    return (await this.#entry())?.connected ?? false;
  }

  /** Leaves the number alone if somebody has meanwhile bound it to something else. */
  async release(): Promise<void> {
    if (await this.#entry()) await this.#run("rfcomm", ["release", `${this.#wanted.number}`]);
  }

  async #entry(): Promise<Entry | undefined> {
    const { number, address, channel } = this.#wanted;
    const entry = (await list(this.#run)).find((candidate) => candidate.number === number);
    return entry?.address === address && entry.channel === channel ? entry : undefined;
  }
}

async function list(run: RunTool): Promise<Entry[]> {
  const output = await run("rfcomm", ["-a"]);
  const complaint = complaintOf(output);
  if (complaint) throw refusal(complaint);
  return [...output.stdout.matchAll(ENTRY)].map(([, number, address = "", channel, state]) => ({
    number: Number(number),
    address,
    channel: Number(channel),
    connected: state === "connected",
  }));
}

function inUse(message: string): BluetoothError {
  return new BluetoothError("busy", message, { advice: "Close the other program that uses this device." });
}

function refusal(complaint: string): BluetoothError {
  if (/Operation not permitted|Permission denied/.test(complaint)) {
    const advice = 'Run "sudo setcap cap_net_admin+ep $(command -v rfcomm)" once, or run as root.';
    return new BluetoothError("unauthorized", "This user may not bind an RFCOMM port", { advice });
  }
  if (/not supported|not available/.test(complaint)) {
    const advice = 'Run "sudo modprobe rfcomm"; a container needs the host\'s network.';
    return new BluetoothError("unavailable", "The kernel offers no RFCOMM ports", {
      advice,
      retryable: false,
    });
  }
  if (complaint.endsWith("busy")) return inUse("The device's serial port is in use");
  return new BluetoothError("connect-failed", `rfcomm reports: ${complaint}`);
}
