import type { Grid } from "./messages.ts";

/** The vendor documents 448 sensors. That they form 16 columns and 28 rows is our assumption. */
export const DEFAULT_GRID: Grid = { cols: 16, rows: 28 };

/** An image holds unsigned integers of up to 32 bits. */
export const MAX_VALUE = 0xffff_ffff;

/** How the name of a Velometrik controller starts. */
export const CONTROLLER_PREFIX = "SmartCov";
