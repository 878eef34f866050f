import { Bluetooth, RefreshCw, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { usePageState } from "../state/page-state.ts";
import { Button } from "../ui/button.tsx";
import { type Advice, adviceOn, SERVER_GONE } from "./link-advice.ts";

function Offer({ offer }: Pick<Advice, "offer">): JSX.Element {
  const { station } = usePageState();
  if (offer === "connect") {
    return (
      <Button kind="primary" icon={Bluetooth} onClick={() => station.run("connect")}>
        Connect
      </Button>
    );
  }
  return (
    <div class="row">
      {station.link.value?.devices.map(({ name, address }) => (
        <Button key={address} icon={Bluetooth} onClick={() => station.run(`connect ${address}`)}>
          {name} <small>{address.slice(-5)}</small>
        </Button>
      ))}
      <Button icon={RefreshCw} kind="quiet" label="Look again" onClick={() => station.run("scan")} />
    </div>
  );
}

export function LinkBanner({ needsMat }: { needsMat: boolean }): JSX.Element {
  const { station } = usePageState();
  const link = station.link.value;
  const advice = station.online.value === false ? SERVER_GONE : needsMat && link && adviceOn(link);
  return (
    <div role="status" class="banner-slot">
      {advice && (
        <div class="banner">
          <TriangleAlert size={20} />
          <p>
            <b>{advice.title}</b>
            {advice.detail && <span>{advice.detail}</span>}
            <span>{advice.text}</span>
          </p>
          {advice.offer && <Offer offer={advice.offer} />}
        </div>
      )}
    </div>
  );
}
