/** A sensor beside the mat, such as a heart-rate strap. Whoever made it connects and closes it. */
export interface SensorChannel {
  /** The device's own, and so untrusted. It may change once the device is found. */
  readonly name: string;
  /** `heart-rate`, `cycling-power`, `cycling-speed-cadence`, or one of your own. */
  readonly kind: string;
  /** The unit of each quantity, such as `{ heart_rate: "bpm" }`. A reading's other keys are ignored. */
  readonly units: Readonly<Record<string, string>>;
  readonly simulated: boolean;
  readonly connected: boolean;
  /** Null is a value that the sensor does not know. Returns the function that stops listening. */
  onReading(listener: (values: Readonly<Record<string, number | null>>) => void): () => void;
  /** Tells of a change in any of the properties. */
  onChange(listener: () => void): () => void;
}
