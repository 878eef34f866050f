export const LIMITS = {
  messageBytes: 65_536,
  /** A client with more than this unsent misses live events. */
  liveBacklogBytes: 262_144,
  /** A client with more than this unsent is not reading at all, and is cut off. */
  backlogBytes: 33_554_432,
} as const;
