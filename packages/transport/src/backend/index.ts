export type {
  AdvertisementReport,
  Backend,
  BackendEvents,
  BackendLink,
  BackendPrompts,
  LinkEvents,
} from "./backend.ts";
export { createTransport } from "./create-transport.ts";
export { servicesChanged } from "./gatt.ts";
