/// <reference lib="esnext.disposable" preserve="true" />
export { StoreError } from "../library/store.ts";
export { openStore, type StoreOptions } from "./open.ts";
