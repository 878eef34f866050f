// The pcap file format (IETF draft-ietf-opsawg-pcap): a header, then a record for each packet.
import { toHex } from "@sattel/protocol";
import { CaptureError } from "../capture-error.ts";
import { type Container, cutShort, damaged, type Records, viewOf } from "./container.ts";
import { foreignLinkType, unwrapperFor } from "./link-types.ts";

const FILE_HEADER = 24;
const RECORD_HEADER = 16;
/** What libpcap and Wireshark allow. */
const MAX_PACKET_BYTES = 262_144;
const NANOSECONDS = 0xa1b23c4d;

export const pcap: Container = {
  recognizes: (firstBytes) => /^(a1b2c3d4|d4c3b2a1|a1b23c4d|4d3cb2a1)/.test(toHex(firstBytes.subarray(0, 4))),

  *records(bytes): Records {
    if (bytes.length < FILE_HEADER) throw new CaptureError("it is a pcap file cut short in its header");
    const view = viewOf(bytes);
    const u32 = (at: number): number => view.getUint32(at, bytes[0] !== 0xa1);
    const ticksPerMs = u32(0) === NANOSECONDS ? 1e6 : 1e3;
    const linkType = u32(20) & 0xffff;
    const unwrap = unwrapperFor(linkType);
    if (!unwrap) throw foreignLinkType(linkType);
    for (let at = FILE_HEADER, number = 1; at < bytes.length; number++) {
      const body = at + RECORD_HEADER;
      if (body > bytes.length) return cutShort(number);
      const included = u32(at + 8);
      if (included === 0 || included > MAX_PACKET_BYTES) return damaged(number, at);
      if (body + included > bytes.length) return cutShort(number);
      const ms = (u32(at) - u32(FILE_HEADER)) * 1000 + u32(at + 4) / ticksPerMs;
      yield { ms, ...unwrap(bytes.subarray(body, body + included)) };
      at = body + included;
    }
    return undefined;
  },
};
