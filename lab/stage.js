// The conformance suite's set-up for each real transport, on the devices of test-device.py.
import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";
import { bluezTransport } from "@sattel/transport-bluez";
import { nobleTransport } from "@sattel/transport-noble";
import { steer } from "./steer.js";

/** The second is a bystander, which scans must tell from the first. */
const NAMES = ["Sattel-ONE", "Sattel-TWO"];
/**
 * BlueZ answers these by itself, so only stopping bluetoothd stalls them. It does so for a write because the
 * characteristic also takes writes without response.
 */
const ANSWERED_BY_BLUEZ = ["discover", "write", "subscribe", "unsubscribe"];
const ONE_DAEMON = "bluetoothd answers this for the device, and cannot be stopped: it serves the central too";
const ONE_LINK =
  "btvirt 5.66 mixes up the handles of a controller's second link, which then carries no answer";

const TRANSPORTS = {
  noble: {
    create: nobleTransport,
    cannot: {
      "stall connect": "the virtual controller fails a connect at once when its peer is silent",
      "stall discover":
        "stopping bluetoothd before the link is up stalls the MTU exchange, and so the connect",
    },
  },
  bluez: {
    create: bluezTransport,
    cannot: Object.fromEntries(ANSWERED_BY_BLUEZ.map((operation) => [`stall ${operation}`, ONE_DAEMON])),
  },
};

/** The order that prepares the first device for each need. */
const PREPARATIONS = {
  "advertise details": ["advertise details", 0],
  "compare passkeys": ["equip", "DisplayYesNo"],
  extras: ["serve extras", 0],
  "late name": ["withhold name", 0],
  "show passkey": ["equip", "DisplayOnly"],
  "type passkey": ["equip", "KeyboardOnly"],
};

function stagedDevice(name, index) {
  return {
    name,
    isConnected: () => steer("connected", index),
    notify: (values) => steer("notify", index, TEST_DEVICE.stream.uuid, values),
    notifyGauge: (values) => steer("notify", index, TEST_EXTRAS.gauge.uuid, values),
    changeServices: () => steer("withdraw extras", index),
    shownPasskey: async () => `${await steer("shown passkey", index)}`.padStart(6, "0"),
    typePasskey: (passkey) => steer("type passkey", index, Number(passkey)),
    dropLink: () => steer("drop", index),
    refusePairing: () => steer("refuse pairing", index),
    stall(operation) {
      if (operation === "connect") return steer("hide", index);
      return ANSWERED_BY_BLUEZ.includes(operation) ? steer("freeze") : steer("stall", index, operation);
    },
  };
}

async function addDevices() {
  for (const name of NAMES) await steer("add", name, TEST_DEVICE, TEST_EXTRAS);
  return NAMES.map(stagedDevice);
}

/** Only `open` needs the guest. `options` go to the transport. */
export function labSetUp(transportName, options = {}) {
  const { create, cannot } = TRANSPORTS[transportName];
  let devices;
  return {
    // A transport touches the system only at its first use.
    abilities: create().abilities,
    cannot: { ...cannot, "second device": ONE_LINK },
    async open(needs) {
      devices ??= addDevices();
      const [device] = await devices;
      await steer("reset");
      for (const need of needs) if (need in PREPARATIONS) await steer(...PREPARATIONS[need]);
      const transport = create({ adapter: "hci0", ...options });
      return { transport, device, setPower: (on) => steer("power", on) };
    },
  };
}
