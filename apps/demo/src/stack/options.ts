import type { Application, ApplicationContext } from "@sattel/app-api";
import type { BTSattel } from "@sattel/interface";
import type { MatOptions } from "./agent-options.ts";
import type { MqttOptions } from "./publisher.ts";
import type { RiderSensorOptions } from "./sensors.ts";

/** Makes an application of your own. This is what the module of `sattel serve --app FILE` exports by default. */
export type ApplicationFactory = (context: ApplicationContext) => Application | Promise<Application>;

/** The options of `sattel serve`, in camel case. */
export interface StackOptions extends MatOptions, RiderSensorOptions, MqttOptions {
  /** Reads the mat through this command, such as the vendor's btagent.py. */
  readonly agent?: string | undefined;
  /** They are served beside the two built-in ones, and closed with the stack. */
  readonly applications?: readonly ApplicationFactory[] | undefined;
  /** 8080 by default; 0 picks a free one. */
  readonly port?: number | undefined;
  /** 127.0.0.1 by default. */
  readonly host?: string | undefined;
  /** The folder for riders and recordings. By default the user's data folder. */
  readonly data?: string | undefined;
  /** What clients must show. Beyond loopback, one is made and kept in `data` unless this is false. */
  readonly token?: string | false | undefined;
  /** Other sites whose pages may use the server. */
  readonly allowOrigin?: readonly string[] | undefined;
}

export interface RunningStack {
  /** The address to open in a browser, with the token if there is one. */
  readonly url: string;
  readonly sattel: BTSattel;
  /** Closes every part, including a transport that you gave. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}
