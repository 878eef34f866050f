import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";

const { service, ...CHARACTERISTICS } = TEST_DEVICE;
export const MAIN = "service0010";
export const EXTRAS = "service0020";

/** Each attribute's path below its device. */
export const PLACES = {
  ...Object.fromEntries(
    Object.keys(CHARACTERISTICS).map((name, index) => [name, `${MAIN}/char001${index + 1}`]),
  ),
  gauge: `${EXTRAS}/char0021`,
  description: `${EXTRAS}/char0021/desc0024`,
  setting: `${EXTRAS}/char0021/desc0025`,
};

function exportService(daemon, device, place, UUID, characteristics) {
  const Service = `${device.path}/${place}`;
  daemon.add(Service, "org.bluez.GattService1", { UUID });
  for (const [name, { uuid, properties, value }] of Object.entries(characteristics)) {
    const Flags = properties.map((flag) => flag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
    if (name === "stream" && device.readableStream) Flags.push("read");
    daemon.add(device.pathOf(name), "org.bluez.GattCharacteristic1", {
      UUID: uuid,
      Service,
      Flags,
      MTU: 247,
    });
    if (value) device.values.set(device.pathOf(name), value);
  }
}

export function exportMain(daemon, device) {
  exportService(daemon, device, MAIN, service, CHARACTERISTICS);
}

export function exportExtras(daemon, device) {
  exportService(daemon, device, EXTRAS, TEST_EXTRAS.service, { gauge: TEST_EXTRAS.gauge });
  for (const name of ["description", "setting"]) {
    const { uuid: UUID, value } = TEST_EXTRAS[name];
    daemon.add(device.pathOf(name), "org.bluez.GattDescriptor1", {
      UUID,
      Characteristic: device.pathOf("gauge"),
    });
    device.values.set(device.pathOf(name), value);
  }
}
