interface Limits {
  readonly recordingSeconds: number;
  /** Images in one recording, whether live or from a file. */
  readonly images: number;
  /** Images times sensors, in one recording. */
  readonly values: number;
  readonly sensors: number;
  /** Values held in memory while they cannot be written to disk. */
  readonly unwrittenValues: number;
  /** Gaps listed in one result. Any further gaps are merged into the last one. */
  readonly gaps: number;
  /** Sensors other than the mat, such as a heart-rate strap. */
  readonly sensorChannels: number;
  readonly quantitiesPerSensor: number;
  /** Values from those other sensors in one recording. */
  readonly samples: number;
  readonly uploadBytes: number;
  readonly uploadsAtOnce: number;
  /** How long an upload may send nothing. */
  readonly uploadSilenceMs: number;
  /** The length of one element of a rider file. */
  readonly elementCharacters: number;
  readonly playbackImages: number;
  readonly playbackValues: number;
  readonly pageSize: number;
  readonly defaultPageSize: number;
  /** The length of a name, a label or a saddle's model. */
  readonly nameCharacters: number;
  readonly noteCharacters: number;
  readonly maskNameCharacters: number;
  readonly masks: number;
  readonly riders: number;
  readonly fittingsPerRider: number;
  readonly recordings: number;
}

export const LIMITS: Limits = {
  recordingSeconds: 3600,
  images: 1_000_000,
  values: 500_000_000,
  sensors: 65_536,
  unwrittenValues: 32_000_000,
  gaps: 1000,
  sensorChannels: 8,
  quantitiesPerSensor: 8,
  samples: 500_000,
  uploadBytes: 256 * 2 ** 20,
  uploadsAtOnce: 4,
  uploadSilenceMs: 30_000,
  elementCharacters: 2 ** 21,
  playbackImages: 500,
  playbackValues: 4_000_000,
  pageSize: 500,
  defaultPageSize: 100,
  nameCharacters: 200,
  noteCharacters: 10_000,
  maskNameCharacters: 64,
  masks: 200,
  riders: 100_000,
  fittingsPerRider: 1000,
  recordings: 1_000_000,
};
