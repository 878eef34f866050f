import type { MatProfile } from "../../profile/profile.ts";
import type { AnyFormat } from "../formats/choose-format.ts";
import { FrameLayout } from "../formats/frame-layout.ts";
import { TextFormat } from "../formats/text-format.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { Envelope } from "../packets/envelope.ts";
import type { Framer } from "./framer.ts";
import { IndexedFramer } from "./indexed-framer.ts";
import { OffsetFramer } from "./offset-framer.ts";
import { PacketFramer } from "./packet-framer.ts";
import { RecordFramer } from "./record-framer.ts";
import { ReorderDetector } from "./reorder-detector.ts";
import { StreamFramer } from "./stream-framer.ts";
import { TextPacketFramer, TextStreamFramer } from "./text-framers.ts";
import { VariableFramer } from "./variable-framer.ts";

export function chooseFramer(
  profile: MatProfile,
  format: AnyFormat,
  envelope: Envelope,
  accounting: FrameAccounting,
): Framer {
  const { boundary, others = [], gap = 0 } = profile.framing;
  const counted = envelope.counter !== undefined;
  const showsMixing = counted || (format instanceof FrameLayout && format.showsMixing);
  const order = showsMixing ? undefined : new ReorderDetector();
  if (boundary === "whole" || envelope.index)
    return new IndexedFramer(format, accounting, boundary === "whole", order);
  if (format instanceof FrameLayout) {
    if (envelope.offset)
      return new OffsetFramer(format, accounting, boundary === "anywhere", envelope.unit, order);
    if (boundary === "records") return new RecordFramer(format, others, accounting, order);
    if (boundary === "packet") return new PacketFramer(format, accounting, counted);
    const polled = profile.device.poll !== undefined;
    return new StreamFramer(format, accounting, { counted, gap, polled, confirms: profile.version > 1 });
  }
  if (format instanceof TextFormat && !("rows" in profile.samples)) {
    return boundary === "packet"
      ? new TextPacketFramer(format, accounting)
      : new TextStreamFramer(format, accounting);
  }
  return new VariableFramer(format, accounting);
}
