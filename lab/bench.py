"""Keeps the lab's devices on the air, also across a restart of bluetoothd, and lets a test steer them.

A request on SOCKET is one line of JSON, [verb, argument...]. The answer is {"result": …} or {"error": …}.
"""
import asyncio, contextlib, glob, json, os, select, signal, subprocess
from dbus_fast import BusType, DBusError, Message, MessageType, Variant
from dbus_fast.aio import MessageBus
from device import PROPERTIES, Agent, Device, until

SOCKET, CENTRAL, ADAPTER = "/run/lab.sock", "/org/bluez/hci0", "org.bluez.Adapter1"
AGENTS, JUST_WORKS = "org.bluez.AgentManager1", "NoInputNoOutput"


class Bench:
    def __init__(self):
        self.devices, self.tasks, self.capability = [], set(), JUST_WORKS
        self.registering, self.registered = asyncio.Lock(), asyncio.Event()
        self.verbs = {
            "reset": self.reset,
            "restart bluetoothd": self.restart_bluetoothd,
            "become dual-mode": self.become_dual_mode,
            "drop": lambda n: self.devices[n].drop(),
        }

    async def open(self):
        self.bus = await MessageBus(bus_type=BusType.SYSTEM).connect()
        self.bus.export("/agent", Agent(self.devices))
        self.bus.add_message_handler(self.on_message)
        await self.ask_bus("AddMatch", "type=signal,member=NameOwnerChanged,arg0=org.bluez")
        await self.register()
        return self

    async def add(self, name, service, characteristics):
        """Puts a device on the next free controller, from hci1 on."""
        device = Device(self, len(self.devices) + 1, name, service, characteristics)
        await device.register()
        self.devices.append(device)

    async def run(self, command):
        """Serves the devices while the command runs, and returns its exit code."""
        await asyncio.start_unix_server(self.obey, SOCKET, limit=2**22)
        self.spawn(self.repeat_advertisements())
        return await (await asyncio.create_subprocess_exec(*command)).wait()

    def spawn(self, work):
        task = asyncio.create_task(work)
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)
        return task

    async def call(self, path, interface, member, signature="", *body, to="org.bluez"):
        reply = await self.bus.call(Message(to, path, interface, member, signature=signature, body=list(body)))
        if reply.message_type == MessageType.ERROR:
            raise DBusError(reply.error_name, f"{member}: {reply.error_name} {reply.body}")
        return reply.body[0] if reply.body else None

    def ask_bus(self, member, text):
        return self.call("/org/freedesktop/DBus", "org.freedesktop.DBus", member, "s", text, to="org.freedesktop.DBus")

    async def get(self, adapter, key):
        return (await self.call(adapter, PROPERTIES, "Get", "ss", ADAPTER, key)).value

    def set(self, adapter, key, value):
        return self.call(adapter, PROPERTIES, "Set", "ssv", ADAPTER, key, value)

    def on_message(self, message):
        if message.member != "NameOwnerChanged":
            return
        for device in self.devices:
            for characteristic in device.characteristics:
                characteristic.on_subscription(False)
        if message.body[2]:  # a new bluetoothd knows nothing of us
            self.spawn(self.register())

    async def register(self):
        async with self.registering:
            await until(lambda: self.get("/org/bluez/hci1", "Powered"), "bluetoothd")
            await self.find_bluetoothd()
            await self.register_agent()
            for device in self.devices:
                await device.register()
            self.registered.set()

    async def register_agent(self):
        await self.call("/org/bluez", AGENTS, "RegisterAgent", "os", "/agent", self.capability)
        await self.call("/org/bluez", AGENTS, "RequestDefaultAgent", "o", "/agent")

    async def equip(self, capability):
        """Gives every device this display and keyboard: bluetoothd takes them from its default agent."""
        if capability != self.capability:
            self.capability = capability
            await self.call("/org/bluez", AGENTS, "UnregisterAgent", "o", "/agent")
            await self.register_agent()

    async def become_dual_mode(self, n):
        """Once its adapter is discoverable, a device no longer advertises "BR/EDR not supported"."""
        async with self.registering:
            await self.set(self.devices[n].adapter, "Discoverable", Variant("b", True))
            await self.devices[n].advertise()

    async def repeat_advertisements(self):
        """btvirt reports an advertisement only at the instant scanning or advertising is switched on,
        and a report that early in a discovery can get lost. So repeat it while hci0 discovers."""
        while True:
            await asyncio.sleep(0.5)
            async with self.registering:
                try:
                    for device in self.devices:
                        if await self.get(CENTRAL, "Discovering") and not device.links():
                            await device.advertise()
                except DBusError:  # bluetoothd or hci0 is away
                    pass

    def power(self, on):
        return self.set(CENTRAL, "Powered", Variant("b", on))

    async def reset(self):
        """Leaves the central powered, and no link, bond or cached device on either side."""
        await self.power(True)
        for device in self.devices:
            await device.drop()
        await until(self.forget_peers, "the bonds to go")
        for cached in glob.glob("/var/lib/bluetooth/*/cache/*"):  # names outlast RemoveDevice
            os.remove(cached)

    async def forget_peers(self):
        objects = await self.call("/", "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")
        peers = [path for path, interfaces in objects.items() if "org.bluez.Device1" in interfaces]
        for path in peers:
            await self.call(path.rpartition("/")[0], ADAPTER, "RemoveDevice", "o", path)
        return not peers

    async def find_bluetoothd(self):
        pid = await self.ask_bus("GetConnectionUnixProcessID", "org.bluez")
        self.daemon = os.pidfd_open(pid)
        with open(f"/proc/{pid}/cmdline") as words:
            self.daemon_command = words.read().split("\0")[:-1]

    def signal_bluetoothd(self, number):
        with contextlib.suppress(ProcessLookupError):
            signal.pidfd_send_signal(self.daemon, number)

    async def restart_bluetoothd(self):
        """Returns once the devices are back."""
        async def ended(): return select.select([self.daemon], [], [], 0)[0]
        self.signal_bluetoothd(signal.SIGTERM)
        await until(ended, "bluetoothd to end")
        self.registered.clear()
        with open(f"{os.environ['LAB_OUT']}/bluetoothd.log", "a") as log:
            subprocess.Popen(self.daemon_command, stdout=log, stderr=log, start_new_session=True)
        await self.registered.wait()

    async def obey(self, reader, writer):
        try:
            verb, *arguments = json.loads(await reader.readline())
            result = self.verbs[verb](*arguments)
            answer = {"result": await result if asyncio.iscoroutine(result) else result}
        except Exception as error:
            answer = {"error": repr(error)}
        writer.write(json.dumps(answer).encode())
        writer.close()
