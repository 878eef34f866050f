export type { AdvertisementReport, Backend, BackendEvents, BackendLink, LinkEvents } from "./backend.ts";
export { createTransport } from "./create-transport.ts";
