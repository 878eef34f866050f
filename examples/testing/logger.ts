// The code under test. It takes the interface as an argument, so its tests need no radio and never sleep.
import type { BTSattel } from "@sattel/interface";

export interface Log {
  images: number;
  readonly errors: string[];
}

export function startLog(sattel: BTSattel): Log {
  const log: Log = { images: 0, errors: [] };
  sattel.addDataHandler(() => log.images++);
  sattel.addConnectionHandler((event) => {
    if (event.btevent === "error") log.errors.push(event.msg);
  });
  return log;
}
