/** The flag for each option that the libraries' messages name in backticks. */
const FLAGS: Readonly<Record<string, string>> = {
  adapter: "--adapter",
  addresses: "--address",
  baud: "--baud",
  baudRate: "--baud",
  builtIn: "--no-built-in",
  dataBits: "--data-bits",
  device: "--device",
  expected: "--expect",
  family: "--family",
  grid: "--grid",
  loadKg: "--load",
  model: "--model",
  parity: "--parity",
  pin: "--pin",
  pitchMm: "--pitch",
  poll: "--poll",
  profile: "--profile",
  rateHz: "--rate",
  registers: "--registers",
  request: "--request",
  rts: "--rts",
  rtsDelayMs: "--rts-delay",
  sensor: "--sensor",
  skipColumns: "--skip-columns",
  startRegister: "--start-register",
  stopBits: "--stop-bits",
  threshold: "--threshold",
  turn: "--turn",
  writes: "--write",
};

/** A library's message as it reads on the command line. */
export function withFlags(text: string): string {
  return text.replace(/`(\w+)`/g, (quoted, option: string) =>
    Object.hasOwn(FLAGS, option) ? `${FLAGS[option]}` : quoted,
  );
}
