/**
 * A sensor other than the mat, such as a heart-rate strap. The code that creates it also connects and closes
 * it.
 */
export interface SensorChannel {
  /** The name comes from the device, so treat it as untrusted. It may change once the device is found. */
  readonly name: string;
  /** `heart-rate`, `cycling-power`, `cycling-speed-cadence`, `ftms`, `trainer`, or one of your own. */
  readonly kind: string;
  /** The unit of each quantity, such as `{ heart_rate: "bpm" }`. A reading's other keys are ignored. */
  readonly units: Readonly<Record<string, string>>;
  readonly simulated: boolean;
  readonly connected: boolean;
  /** A value is null if the sensor does not know it. Returns the function that stops listening. */
  onReading(listener: (values: Readonly<Record<string, number | null>>) => void): () => void;
  /** Calls the listener when any property changes. Returns the function that stops listening. */
  onChange(listener: () => void): () => void;
}
