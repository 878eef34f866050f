export const LIMITS = {
  messageBytes: 131_072,
  clients: 256,
  /** HTTP and WebSocket together. */
  connections: 1024,
  commandsPerSecond: 100,
  /** How many commands a client may send in one burst, and how many may be queued. */
  commandBurst: 500,
  /** While more than this is waiting to be sent to a client, it misses live events. */
  liveBacklogBytes: 262_144,
  /** If more than this is waiting to be sent to a client, it has stopped reading and is disconnected. */
  backlogBytes: 16_777_216,
  /** The idle time after which TCP keep-alive checks that a client is still there. */
  keepAliveMs: 30_000,
} as const;
