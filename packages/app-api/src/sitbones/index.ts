export type { NormalisedImageEvent, SitBonesEvent, SitBonesPhase, SitbonesEvent } from "./events.ts";
export { type SitbonesOptions, sitbonesApplication } from "./sitbones.ts";
