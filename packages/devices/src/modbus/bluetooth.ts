import {
  BluetoothError,
  type Characteristic,
  type CharacteristicProperty,
  type Clock,
  type Connection,
  canonicalUuid,
  type Disposes,
  type Service,
  systemClock,
} from "@sattel/transport";
import { createBus, type Modbus } from "./bus.ts";
import { encodeRequest } from "./frame.ts";
import { RtuSession } from "./rtu.ts";

/** Where a bridge takes requests and gives replies. Without a service, all services are searched. */
export interface BridgeUuids {
  readonly writeService?: string | undefined;
  readonly write: string;
  readonly notifyService?: string | undefined;
  readonly notify: string;
}

export interface BluetoothModbusOptions {
  /** By default those of Renogy's dongles. */
  readonly uuids?: BridgeUuids | undefined;
  readonly clock?: Clock | undefined;
  readonly timeoutMs?: number | undefined;
  /** The pause before the next request. By default none. */
  readonly gapMs?: number | undefined;
  /** Cancels the opening only. */
  readonly signal?: AbortSignal | undefined;
}

export const DEFAULT_UUIDS: Record<keyof BridgeUuids, string> = {
  writeService: "ffd0",
  write: "ffd1",
  notifyService: "fff0",
  notify: "fff1",
};

/** Modbus RTU through a Bluetooth bridge. Closing it unsubscribes, and leaves the connection open. */
export async function modbusOverBluetooth(
  connection: Connection,
  { uuids = DEFAULT_UUIDS, clock = systemClock, timeoutMs, gapMs = 0, signal }: BluetoothModbusOptions = {},
): Promise<Required<Modbus> & Disposes> {
  const services = await connection.discover({ signal });
  const requests = find(services, uuids.writeService, uuids.write, ["writeWithoutResponse", "write"]);
  const replies = find(services, uuids.notifyService, uuids.notify, ["notify", "indicate"]);
  const withResponse = !requests.properties.includes("writeWithoutResponse");
  const session = new RtuSession({
    clock,
    gapMs,
    async send(request, signal) {
      const frame = encodeRequest(request);
      const size = (connection.mtu ?? 23) - 3;
      for (let offset = 0; offset < frame.length; offset += size) {
        await connection.write(requests, frame.slice(offset, offset + size), { withResponse, signal });
      }
    },
  });
  const bus = createBus(
    {
      exchange: (...request) => session.exchange(...request),
      close: () => subscription.unsubscribe({ timeoutMs: 2000 }),
    },
    timeoutMs,
  );
  const subscription = await connection.subscribe(replies, (bytes) => session.hear(bytes), { signal });
  void connection.ended.then((end) =>
    session.interrupt(
      end.reason === "lost" ? end.error : new BluetoothError("closed", "The link was closed"),
    ),
  );
  return bus;
}

/** Some devices list a UUID several times, so the property decides, in the order of `wanted`. */
function find(
  services: readonly Service[],
  service: string | undefined,
  uuid: string,
  wanted: readonly CharacteristicProperty[],
): Characteristic {
  const matches = services
    .filter((each) => service === undefined || each.uuid === canonicalUuid(service))
    .flatMap((each) => each.characteristics)
    .filter((each) => each.uuid === canonicalUuid(uuid));
  const [best] = wanted.flatMap((property) => matches.filter((each) => each.properties.includes(property)));
  if (best) return best;
  const where = service === undefined ? "" : ` in service ${service}`;
  throw new BluetoothError(
    "no-such-characteristic",
    `The device has no characteristic ${uuid}${where} that offers ${wanted.join(" or ")}`,
  );
}
