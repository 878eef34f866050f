// The initiator's side of LE legacy pairing: Core Specification, volume 3, part H. noble's own implementation has
// no passkeys.
import { createCipheriv, randomBytes, randomInt } from "node:crypto";
import { BluetoothError } from "@sattel/transport";
import type { BackendPrompts } from "@sattel/transport/backend";

/** Each as it is sent, with the least significant byte first. */
export type PairingAddresses = Readonly<Record<"ownType" | "own" | "deviceType" | "device", Buffer>>;

export interface PairingChannel {
  /** Sends a packet, and resolves with the device's next one that has this code and length. */
  exchange(packet: Buffer, answer: { code: number; length: number }): Promise<Buffer>;
  send(packet: Buffer): void;
}

export const PAIRING_FAILED = 0x05;
const REQUEST = 0x01;
const RESPONSE = { code: 0x02, length: 7 };
const CONFIRM = { code: 0x03, length: 17 };
const RANDOM = { code: 0x04, length: 17 };
const REASON = { noPasskey: 0x01, requirements: 0x03, mismatch: 0x04, keySize: 0x06 };
const IO = { display: 0, displayYesNo: 1, keyboard: 2, none: 3, keyboardDisplay: 4 };
const AUTH = { bonding: 0x01, manInTheMiddle: 0x04 };
const ENCRYPTION_KEY = 0x01;
const KEY_BYTES = { least: 7, most: 16 };
const PASSKEYS = 1_000_000;

/** Resolves with the key that the link is to be encrypted with. */
export async function agreeKey(
  channel: PairingChannel,
  addresses: PairingAddresses,
  prompts: BackendPrompts,
): Promise<Buffer> {
  const giveUp = (reason: number, error: unknown = pairingRefused(reason)): never => {
    channel.send(Buffer.of(PAIRING_FAILED, reason));
    throw error;
  };
  const io = ownIo(prompts);
  const auth = io === IO.none ? AUTH.bonding : AUTH.bonding | AUTH.manInTheMiddle;
  const request = Buffer.of(REQUEST, io, 0, auth, KEY_BYTES.most, 0, ENCRYPTION_KEY);
  const response = await channel.exchange(request, RESPONSE);
  const keyBytes = Math.min(response.readUInt8(4), KEY_BYTES.most);
  if (keyBytes < KEY_BYTES.least) giveUp(REASON.keySize);

  const secret = Buffer.alloc(KEY_BYTES.most);
  secret.writeUInt32LE(
    await passkeyFor(response.readUInt8(1), prompts).catch((error) => giveUp(REASON.noPasskey, error)),
  );
  const { ownType, own, deviceType, device } = addresses;
  const confirmOf = (random: Buffer): Buffer => {
    const first = encrypt(secret, xor(random, Buffer.concat([ownType, deviceType, request, response])));
    return encrypt(secret, xor(first, Buffer.concat([device, own])));
  };
  const swap = async (step: typeof CONFIRM, value: Buffer): Promise<Buffer> =>
    (await channel.exchange(Buffer.of(step.code, ...value), step)).subarray(1);

  const ownRandom = randomBytes(KEY_BYTES.most);
  const ownConfirm = confirmOf(ownRandom);
  const confirm = await swap(CONFIRM, ownConfirm);
  // A device that only echoes our values has not proved that it knows the passkey.
  if (confirm.equals(ownConfirm)) giveUp(REASON.mismatch);
  const random = await swap(RANDOM, ownRandom);
  if (!confirmOf(random).equals(confirm)) giveUp(REASON.mismatch);
  return encrypt(secret, Buffer.concat([ownRandom.subarray(0, 8), random.subarray(0, 8)])).fill(0, keyBytes);
}

export function pairingRefused(reason?: number): BluetoothError {
  const detail = reason === undefined ? "" : ` (reason 0x${reason.toString(16)})`;
  if (reason === REASON.requirements) {
    return new BluetoothError("pair-failed", `The device demands a more secure pairing${detail}`, {
      retryable: false,
      advice:
        "Use the BlueZ transport, as noble lacks Secure Connections. If the device has a passkey, pair with that.",
    });
  }
  if (reason === REASON.mismatch)
    return new BluetoothError("pair-failed", `The two sides' passkeys differ${detail}`, {
      advice: "Check the passkey, and pair again.",
    });
  return new BluetoothError("pair-failed", `The device refused to pair${detail}`);
}

function ownIo({ askPasskey, showPasskey }: BackendPrompts): number {
  if (askPasskey) return showPasskey ? IO.keyboardDisplay : IO.keyboard;
  return showPasskey ? IO.display : IO.none;
}

/** The specification's table 2.8. Just Works is a passkey of zero. */
async function passkeyFor(deviceIo: number, prompts: BackendPrompts): Promise<number> {
  const types = deviceIo === IO.keyboard || deviceIo === IO.keyboardDisplay;
  if (types && prompts.showPasskey) {
    const passkey = randomInt(PASSKEYS);
    await prompts.showPasskey(passkey);
    return passkey;
  }
  const shows = deviceIo === IO.display || deviceIo === IO.displayYesNo;
  return (types || shows) && prompts.askPasskey ? prompts.askPasskey() : 0;
}

/** AES takes the most significant byte first. */
function encrypt(key: Buffer, block: Uint8Array): Buffer {
  return createCipheriv("aes-128-ecb", Buffer.from(key).reverse(), null)
    .update(Buffer.from(block).reverse())
    .reverse();
}

/** `mask` is padded with zeros. */
function xor(block: Buffer, mask: Buffer): Uint8Array {
  return block.map((byte, index) => byte ^ (mask[index] ?? 0));
}
