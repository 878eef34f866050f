/** A broker's URL or a station's name that cannot be used. The message is the whole report. */
export class MqttError extends Error {
  override readonly name = "MqttError";
}
