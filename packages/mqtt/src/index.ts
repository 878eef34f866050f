export type { SensorClasses } from "./classes.ts";
export type { Clock } from "./clock.ts";
export { MqttError } from "./mqtt-error.ts";
export { openPublisher, type Publisher, type PublisherOptions } from "./publisher.ts";
