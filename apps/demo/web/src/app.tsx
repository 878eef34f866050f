import type { JSX } from "preact";
import { HeatMap } from "./heat-map.tsx";
import type { Station } from "./station.ts";

export function App({ station }: { station: Station }): JSX.Element {
  const link = station.link.value;
  return (
    <main>
      <HeatMap image={station.image} />
      <section>
        <h1>Sattel</h1>
        <p role="status">{link ? `${link.device?.name ?? "No mat"}: ${link.state}` : "The server is away"}</p>
        {link?.mat?.simulated && <p class="simulated">Simulated</p>}
        {link?.problem && (
          <p role="alert">
            {link.problem.msg}. {link.problem.detail}
          </p>
        )}
        {link?.devices.map(({ name, address }) => (
          <button type="button" key={address} onClick={() => station.send(`connect ${address}`)}>
            Connect {name}
          </button>
        ))}
        <button type="button" disabled={!link} onClick={() => station.send("scan")}>
          Look for mats
        </button>
        <button type="button" disabled={!link?.device} onClick={() => station.send("disconnect")}>
          Disconnect
        </button>
      </section>
    </main>
  );
}
