import type { SaddleOptions } from "@sattel/app-api";
import type { MatProfile } from "@sattel/protocol";
import type { Transport } from "@sattel/transport";

export type Simulator = NonNullable<SaddleOptions["simulator"]>;

export interface OpenedTransport {
  readonly transport: Transport;
  /** Present if a simulated mat brings a profile of its own. */
  readonly profile?: MatProfile | undefined;
  readonly simulator?: Simulator | undefined;
}
