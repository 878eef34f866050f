import { Download } from "lucide-preact";
import type { JSX } from "preact";

const FORMATS = { log: "Log", csv: "CSV", json: "JSON" };

export function Downloads({ id, sensors = false }: { id: number; sensors?: boolean }): JSX.Element {
  const formats = sensors ? { ...FORMATS, "sensors.csv": "Sensor CSV" } : FORMATS;
  return (
    <div class="downloads">
      <Download size={14} />
      {Object.entries(formats).map(([ending, name]) => (
        <a
          key={ending}
          class="button quiet"
          href={`/recordings/${id}.${ending}`}
          download
          aria-label={`Download as ${name}`}
        >
          {name}
        </a>
      ))}
    </div>
  );
}
