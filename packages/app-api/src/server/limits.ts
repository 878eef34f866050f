export const LIMITS = {
  messageBytes: 131_072,
  clients: 256,
  /** HTTP and WebSocket together. */
  connections: 1024,
  commandsPerSecond: 100,
  /** Commands that a client may send at once, and that may wait their turn. */
  commandBurst: 500,
  /** A client with more than this unsent misses live events. */
  liveBacklogBytes: 262_144,
  /** A client with more than this unsent is not reading at all, and is cut off. */
  backlogBytes: 16_777_216,
  /** After this much quiet, TCP asks whether a client is still there. */
  keepAliveMs: 30_000,
} as const;
