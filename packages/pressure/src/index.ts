export * from "./figures/index.ts";
export type * from "./types.ts";
