import { createTransport } from "@sattel/transport/backend";
import { classicTransport } from "@sattel/transport-bluez/classic";
import { bluezError } from "./bluetoothd.ts";
import { World } from "./world.ts";

const STREAM = { service: "ffe0", uuid: "ffe1", handle: 1, properties: ["notify", "write"] };

/** A record as `sdptool --xml` prints it. `name` is the attributes of its text element. */
export const record = ({ uuid = "0x1101", channel = 3, name = 'value="Port"' } = {}) => `<record>
	<attribute id="0x0001">
		<sequence>
			<uuid value="${uuid}" />
		</sequence>
	</attribute>
	<attribute id="0x0004">
		<sequence>
			<sequence>
				<uuid value="0x0100" />
			</sequence>
			<sequence>
				<uuid value="0x0003" />
				<uint8 value="0x${channel.toString(16).padStart(2, "0")}" />
			</sequence>
		</sequence>
	</attribute>
	<attribute id="0x0100">
		<text ${name} />
	</attribute>
</record>
`;

/** The Classic transport on the stand-in bus, with BlueZ's tools and the kernel's RFCOMM ports. */
export class ClassicWorld extends World {
  sdp = record();
  /** By number: `{ address, channel, state }`. */
  ports = new Map();
  /** Runs before a bind, and may return what rfcomm then complains of. */
  beforeBind = () => undefined;
  /** Runs when a port is opened, and may throw. */
  beforeOpen = () => {};
  answersCalls = true;
  written = [];
  /** The events of the open port. */
  line = undefined;

  constructor(options = {}) {
    super();
    const runTool = async (tool, args) => ({ stdout: "", stderr: "", ...this[tool](args) });
    const openPort = (path) => this.#openPort(path);
    this.transport = classicTransport({ ...this.options, runTool, openPort, ...options });
  }

  demandPin(pin) {
    this.device.Pair = (reply) => {
      const { owner: sender, agent } = this.daemon;
      const call = { sender, path: agent.path, interface: "org.bluez.Agent1", body: [this.device.path] };
      if (this.bus.callClient({ ...call, member: "RequestPinCode" }).text !== pin)
        return reply(bluezError("AuthenticationFailed"));
      this.device.bond();
      return reply();
    };
  }

  sdptool() {
    return { stdout: this.sdp };
  }

  rfcomm(args) {
    const [command, number, address, channel] = args[0] === "-i" ? args.slice(2) : args;
    if (command === "release") return void this.ports.delete(Number(number));
    if (command === "bind") return this.#bind(Number(number), { address, channel, state: "clean" });
    const lines = [...this.ports].map(
      ([n, port]) =>
        `rfcomm${n}: 00:AA:01:00:00:00 -> ${port.address} channel ${port.channel} ${port.state} \n`,
    );
    return { stdout: lines.join("") };
  }

  #bind(number, port) {
    const complaint = this.beforeBind();
    if (complaint) return { stderr: `${complaint}\n` };
    if (this.ports.has(number)) return { stderr: "Can't create device: Address already in use\n" };
    return void this.ports.set(number, port);
  }

  #openPort(path) {
    const nothing = async () => {};
    const link = {
      discover: async () => [{ uuid: STREAM.service, characteristics: [STREAM] }],
      write: async (_, bytes) => void this.written.push([path, ...bytes]),
      subscribe: nothing,
      close: nothing,
    };
    const backend = {
      name: "port",
      abilities: { pairing: "system", byteStream: true },
      open: async (events) => {
        backend.events = events;
        events.status({ state: "poweredOn" });
      },
      startScan: async () => backend.events.advertisement({ id: path, name: path }),
      stopScan: nothing,
      close: nothing,
      connect: async (_, events) => {
        this.beforeOpen();
        this.line = events;
        const port = this.ports.get(Number(path.slice("/dev/rfcomm".length)));
        this.clock.after(300, () =>
          this.answersCalls ? Object.assign(port, { state: "connected" }) : events.lost(),
        );
        return link;
      },
    };
    return createTransport(backend, { clock: this.clock });
  }
}
