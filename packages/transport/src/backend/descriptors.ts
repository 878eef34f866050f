import type { Characteristic, Descriptor, DescriptorRef } from "../contract.ts";
import { BluetoothError } from "../errors.ts";
import { canonicalUuid } from "../uuid.ts";
import type { BackendLink } from "./backend.ts";
import { checkWriteSize } from "./gatt.ts";

const CLIENT_CONFIGURATION = canonicalUuid("2902");

function unsupported(): never {
  throw new BluetoothError("not-supported", "This transport does not support descriptors");
}

/**
 * The descriptors of one link. They are discovered on demand, because that takes a round trip for each
 * characteristic.
 */
export class Descriptors {
  readonly #bare: BackendLink;
  readonly #known = new Map<number, readonly Descriptor[]>();

  constructor(bare: BackendLink) {
    this.#bare = bare;
  }

  async of(characteristic: Characteristic): Promise<readonly Descriptor[]> {
    const known = this.#known.get(characteristic.handle);
    if (known) return known;
    const found = await (this.#bare.discoverDescriptors?.(characteristic.handle) ?? unsupported());
    const descriptors = found.map(({ uuid, handle }) => ({
      characteristic,
      uuid: canonicalUuid(uuid),
      handle,
    }));
    this.#known.set(characteristic.handle, descriptors);
    return descriptors;
  }

  async read(characteristic: Characteristic, ref: DescriptorRef): Promise<Uint8Array> {
    const { handle } = await this.#resolve(characteristic, ref);
    return this.#bare.readDescriptor?.(handle) ?? unsupported();
  }

  async write(characteristic: Characteristic, ref: DescriptorRef, value: Uint8Array): Promise<void> {
    if (canonicalUuid(ref.uuid) === CLIENT_CONFIGURATION) {
      throw new BluetoothError("invalid-argument", "The client configuration cannot be written directly", {
        advice: "Subscribe or unsubscribe.",
      });
    }
    checkWriteSize(value.length, true, undefined);
    const { handle } = await this.#resolve(characteristic, ref);
    return this.#bare.writeDescriptor?.(handle, value) ?? unsupported();
  }

  async #resolve(characteristic: Characteristic, ref: DescriptorRef): Promise<Descriptor> {
    const uuid = canonicalUuid(ref.uuid);
    const descriptors = await this.of(characteristic);
    const found = descriptors.find((one) => one.uuid === uuid && (ref.handle ?? one.handle) === one.handle);
    if (found) return found;
    throw new BluetoothError(
      "no-such-characteristic",
      `Characteristic ${characteristic.uuid} has no descriptor ${uuid}`,
    );
  }
}
