export { recogniseAcrossCopies } from "./across-copies.ts";
export { type ChecksumKind, checksum } from "./codec/checksum.ts";
export { createDecoder, type Decoder, type DecoderOptions } from "./codec/decoder.ts";
export { createEncoder, type Encoder, type EncoderOptions } from "./codec/encoder.ts";
export type { DecoderStats } from "./codec/frame-accounting.ts";
export type { DropReason } from "./codec/frame-format.ts";
export { maxSample } from "./codec/value-map.ts";
export { CONTROLLER_PREFIX, DEFAULT_GRID } from "./defaults.ts";
export { fromHex, toHex } from "./hex.ts";
export type * from "./launcher.ts";
export { formatMessage, parseAgentLine } from "./lines/agent-line.ts";
export { formatCommand, MAX_COMMAND_BYTES, parseCommand } from "./lines/commands.ts";
export { formatImage } from "./lines/image-line.ts";
export { LineSplitter } from "./lines/line-splitter.ts";
export { printable } from "./lines/printable.ts";
export type * from "./messages.ts";
export { builtInProfile, builtInProfiles } from "./profile/built-in.ts";
export type { ProfileInput } from "./profile/input.ts";
export { profileMatches } from "./profile/match.ts";
export { parseProfile, withGrid } from "./profile/parse.ts";
export type {
  FrameField,
  Framing,
  ImageRecord,
  MatProfile,
  Orientation,
  PacketField,
  ProfilePoll,
  ProfileWrite,
  RecordField,
  Samples,
  ValueMap,
  Wiring,
} from "./profile/profile.ts";
export { ProfileError } from "./profile/profile-error.ts";
export { referenceProfile } from "./profile/reference.ts";
