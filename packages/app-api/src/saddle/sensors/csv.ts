import { csvCell } from "@sattel/pressure/files";
import type { Take } from "../takes/take.ts";

// Without the byte-order mark, Excel reads a name in the wrong code page.
const HEADING = "\ufefft_s,quantity,value,unit,source,kind,simulated\r\n";

/** Writes one row for each sample of a take. An empty value marks a dropout. */
export async function* sensorsCsv(take: Take): AsyncGenerator<Uint8Array> {
  const texts = take.info.quantities.map(({ key, unit, source, kind, simulated }) => ({
    key: csvCell(key),
    origin: `${[unit, source, kind].map(csvCell).join()},${simulated}`,
  }));
  yield Buffer.from(HEADING);
  for await (const samples of take.samples.batches(take.id)) {
    const rows = samples.map(({ t, quantity, value }) => {
      const text = texts[quantity];
      return `${Math.round(t * 1000) / 1e6},${text?.key},${value ?? ""},${text?.origin}\r\n`;
    });
    yield Buffer.from(rows.join(""));
  }
}
