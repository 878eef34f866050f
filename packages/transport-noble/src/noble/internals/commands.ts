import type { Hci } from "./bindings.ts";

const COMMAND_PACKET = 0x01;
const OPCODE = {
  readCommands: 0x1002,
  readFeatures: 0x2003,
  extendedScanParameters: 0x2041,
  extendedConnect: 0x2043,
};
/** Bits of the second byte of the LE features. */
const FEATURE = { phy2M: 0x01, codedPhy: 0x08, extendedAdvertising: 0x10 };
/** Where the list of supported commands has the two for an extended scan. */
const EXTENDED_SCAN = { byte: 37, bits: 0x60 };
const PHY = { le1M: 0x01, le2M: 0x02 };
/** The header, three common bytes and the five for one PHY. */
const ONE_PHY_SCAN_BYTES = 12;
const OFFSET = { length: 3, scanPhys: 6, connectPhys: 13 };

/**
 * Linux uses the extended commands where a controller has them, which then refuses the legacy ones:
 * https://github.com/TheCellule/python-bleson/issues/84. The fork finds that out, but noble does not.
 */
export function chooseCommands(hci: Hci): void {
  if (hci.readLeSupportedFeatures) return;
  let features = 0;
  const socket = hci._socket;
  const write = socket.write.bind(socket);
  socket.write = (packet) => write(features & FEATURE.codedPhy ? packet : withoutCodedPhy(packet, features));

  // This is noble's first step on an adapter that is up, so the answers come before its first scan command.
  const setFilter = hci.setSocketFilter.bind(hci);
  hci.setSocketFilter = () => {
    setFilter();
    for (const opcode of [OPCODE.readFeatures, OPCODE.readCommands])
      write(Buffer.of(COMMAND_PACKET, opcode & 0xff, opcode >> 8, 0));
  };

  const unanswered = new Set([OPCODE.readFeatures, OPCODE.readCommands]);
  const onOther = hci.processCmdCompleteEvent.bind(hci);
  hci.processCmdCompleteEvent = (opcode, status, result) => {
    if (opcode !== OPCODE.readFeatures && opcode !== OPCODE.readCommands)
      return onOther(opcode, status, result);
    // Later answers are to other programs.
    if (status !== 0 || !unanswered.delete(opcode)) return;
    const commands = result[EXTENDED_SCAN.byte];
    if (opcode === OPCODE.readFeatures) {
      features = result[1] ?? 0;
      hci._isExtended = (features & FEATURE.extendedAdvertising) !== 0;
    } else if (commands !== undefined) {
      // The kernel goes by these bits.
      hci._isExtended = (commands & EXTENDED_SCAN.bits) === EXTENDED_SCAN.bits;
    }
  };
}

/** noble's extended commands always ask for the Coded PHY. */
function withoutCodedPhy(packet: Buffer, features: number): Buffer {
  const opcode = packet[0] === COMMAND_PACKET && packet.readUInt16LE(1);
  if (opcode === OPCODE.extendedScanParameters) {
    packet[OFFSET.length] = ONE_PHY_SCAN_BYTES - OFFSET.length - 1;
    packet[OFFSET.scanPhys] = PHY.le1M;
    return packet.subarray(0, ONE_PHY_SCAN_BYTES);
  }
  // Keep the length: the addon recognises this command by it, and then has the kernel make the connection.
  if (opcode === OPCODE.extendedConnect)
    packet[OFFSET.connectPhys] = features & FEATURE.phy2M ? PHY.le1M | PHY.le2M : PHY.le1M;
  return packet;
}
