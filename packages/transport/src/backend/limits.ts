export const LIMITS = {
  statusMs: 15_000,
  scanMs: 5_000,
  connectMs: 20_000,
  pairMs: 30_000,
  /** The security manager gives each of its steps 30 s, and one of them waits for a person. */
  promptedPairMs: 60_000,
  discoverMs: 30_000,
  requestMs: 10_000,
  /** Where the system pairs by a prompt, any request may wait for a person. */
  promptedRequestMs: 120_000,
  closeMs: 8_000,
  queuedRequests: 1024,
  knownDevices: 4096,
  advertisedServices: 64,
  /** The longest attribute value that ATT allows. */
  valueBytes: 512,
} as const;
