import { printable } from "@sattel/protocol";
import { findDevice } from "@sattel/transport";
import type { RadioOptions } from "../../cli/options.ts";
import { jsonLine, printTable } from "../../cli/output.ts";
import { INQUIRY_MS } from "../../transports/classic.ts";
import { usingClassic } from "./using-classic.ts";

/** Lists a Classic device's SDP records. */
export function gattClassic(
  device: string,
  options: RadioOptions & { readonly json?: boolean },
): Promise<void> {
  return usingClassic({ ...options, device }, async (transport, signal) => {
    const found = await findDevice(transport, { name: device }, { signal, timeoutMs: INQUIRY_MS });
    const { id, name = null, address = null, paired } = found;
    const services = (await transport.services(id, { signal })).map(
      ({ name = null, uuids, channel = null }) => ({
        name,
        uuid: uuids[0] ?? null,
        uuids,
        rfcomm_channel: channel,
      }),
    );

    if (options.json) return console.log(jsonLine({ id, name, address, paired, classic: true, services }));
    console.log(printable(`${name ?? "(no name)"}  ${id}  ${paired ? "paired" : "not paired"}  Classic`));
    if (services.length === 0) return console.log("\nIt lists no services.");
    console.log();
    printTable([
      ["SERVICE", "RFCOMM CHANNEL", "NAME"],
      ...services.map(({ uuid, rfcomm_channel, name }) => [
        uuid ?? "-",
        `${rfcomm_channel ?? "-"}`,
        name ?? "-",
      ]),
    ]);
  });
}
