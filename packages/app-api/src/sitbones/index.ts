export type {
  NormalisedImageEvent,
  SitBoneDistanceEvent,
  SitBonesEvent,
  SitBonesPhase,
  SitbonesEvent,
} from "./events.ts";
export { type SitbonesOptions, sitbonesApplication } from "./sitbones.ts";
