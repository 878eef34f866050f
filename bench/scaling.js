// Ten times the work, beside the smaller run.
import { measureAnalyze } from "./scaling/analyze.js";
import { measureListing } from "./scaling/listing.js";

console.error("scaling: analyze");
await measureAnalyze();
console.error("scaling: listing");
await measureListing();
