"""A Bluetooth peripheral on one virtual controller, served by BlueZ."""
import asyncio, fcntl, socket, struct
from dbus_fast import DBusError, Message, PropertyAccess, Variant
from dbus_fast.service import ServiceInterface, dbus_property, method

PROPERTIES, ADVERTISING = "org.freedesktop.DBus.Properties", "org.bluez.LEAdvertisingManager1"
HCIGETCONNLIST, HCI_DISCONNECT, REMOTE_USER_TERMINATED = 0x800448D4, 0x0406, 0x13
prop = dbus_property(access=PropertyAccess.READ)


async def until(condition, what, seconds=60):
    """Polls, and takes a refusal by bluetoothd for "not yet"."""
    now, refusal = asyncio.get_running_loop().time, ""
    deadline = now() + seconds
    while now() < deadline:
        try:
            if await condition():
                return
        except DBusError as error:
            refusal = f" ({error})"
        await asyncio.sleep(0.05)
    raise TimeoutError(f"gave up waiting for {what}{refusal}")


def open_hci(index):
    hci = socket.socket(socket.AF_BLUETOOTH, socket.SOCK_RAW, socket.BTPROTO_HCI)
    hci.bind((index,))
    return hci


class Service(ServiceInterface):
    def __init__(self, uuid):
        super().__init__("org.bluez.GattService1")
        self.uuid = uuid
    @prop
    def UUID(self) -> "s": return self.uuid
    @prop
    def Primary(self) -> "b": return True


class Characteristic(ServiceInterface):
    """Subclasses override `read`, `write` and `on_subscription`."""
    def __init__(self, uuid, flags):
        super().__init__("org.bluez.GattCharacteristic1")
        self.uuid, self.flags, self.subscribed, self.sent = uuid, flags, False, 0
        self.device = self.path = None
    @prop
    def UUID(self) -> "s": return self.uuid
    @prop
    def Service(self) -> "o": return self.path.rpartition("/")[0]
    @prop
    def Flags(self) -> "as": return self.flags
    @prop
    def Value(self) -> "ay": return b""
    @method()
    def StartNotify(self): self.on_subscription(True)
    @method()
    def StopNotify(self): self.on_subscription(False)
    @method()
    async def ReadValue(self, options: "a{sv}") -> "ay":
        await self.device.hold("read")
        return self.read_from(options["offset"].value if "offset" in options else 0)
    @method()
    async def WriteValue(self, value: "ay", options: "a{sv}"):
        await self.device.hold("write")
        self.write(bytes(value), options["offset"].value if "offset" in options else 0)

    def read_from(self, offset): return self.read()[offset:]
    def on_subscription(self, on): self.subscribed = on

    async def notify(self, value):
        bench, change = self.device.bench, [self.name, {"Value": Variant("ay", value)}, []]
        await bench.bus.send(Message.new_signal(self.path, PROPERTIES, "PropertiesChanged", "sa{sv}as", change))
        self.sent += 1
        if self.sent % 20 == 0:  # a round trip, so that the bus socket never fills up
            await bench.get(self.device.adapter, "Powered")


class NamelessAdvertisement(ServiceInterface):
    def __init__(self, device):
        super().__init__("org.bluez.LEAdvertisement1")
        self.device = device
    @prop
    def Type(self) -> "s": return "peripheral"
    @prop
    def ServiceUUIDs(self) -> "as": return [self.device.service]
    @prop
    def Discoverable(self) -> "b": return True
    @method()
    def Release(self): pass


class Advertisement(NamelessAdvertisement):
    @prop
    def LocalName(self) -> "s": return self.device.name


class Agent(ServiceInterface):
    """Accepts Just Works pairing or gives the device's PIN, unless the device is told otherwise."""
    def __init__(self, devices):
        super().__init__("org.bluez.Agent1")
        self.devices = devices
    @method()
    async def RequestAuthorization(self, peer: "o"):
        for device in self.devices:
            if peer.startswith(f"{device.adapter}/"):
                await device.hold("pair")
                if device.refuses_pairing:
                    raise DBusError("org.bluez.Error.Rejected", "told to refuse")
    @method()
    def RequestPinCode(self, peer: "o") -> "s":
        return next(device.pin for device in self.devices if peer.startswith(f"{device.adapter}/"))
    @method()
    def Cancel(self): pass
    @method()
    def Release(self): pass


class Controller:
    """A device's virtual controller: its name, its links and the faults that are staged on it."""
    def __init__(self, bench, index, name):
        self.bench, self.index, self.name = bench, index, name
        self.adapter, self.hci = f"/org/bluez/hci{index}", open_hci(index)
        self.stalls, self.held, self.refuses_pairing = set(), [], False
        self.characteristics, self.pin = [], None

    async def register(self):
        await until(lambda: self.bench.get(self.adapter, "Powered"), f"hci{self.index}")
        await self.bench.set(self.adapter, "Alias", Variant("s", self.name))

    async def hold(self, operation):
        if operation in self.stalls:
            self.stalls.remove(operation)
            self.held.append(asyncio.Future())
            await self.held[-1]

    def release(self):
        while self.held:
            self.held.pop().set_result(None)

    def links(self):
        """The kernel's connection handles: bluetoothd learns of a change later."""
        room = 8
        answer = fcntl.ioctl(self.hci, HCIGETCONNLIST, struct.pack("HH", self.index, room) + bytes(16 * room))
        return [struct.unpack_from("H", answer, 4 + 16 * n)[0] for n in range(struct.unpack_from("H", answer, 2)[0])]

    async def drop(self):
        """Tells the controller itself, because bluetoothd waits two seconds before it disconnects."""
        dropped = self.links()
        for handle in dropped:
            self.hci.send(struct.pack("<BHBHB", 1, HCI_DISCONNECT, 3, handle, REMOTE_USER_TERMINATED))

        async def gone(): return not set(dropped) & set(self.links())
        await until(gone, "the link to end")


class Device(Controller):
    """One Low Energy service, advertised by one virtual controller."""
    def __init__(self, bench, index, name, service, characteristics):
        super().__init__(bench, index, name)
        self.service, self.characteristics, self.app = service, characteristics, f"/app{index}"
        self.named, self.on_air = True, None
        bench.bus.export(f"{self.app}/s", Service(service))
        for n, characteristic in enumerate(characteristics):
            characteristic.device, characteristic.path = self, f"{self.app}/s/c{n}"
            bench.bus.export(characteristic.path, characteristic)
        bench.bus.export(f"/named{index}", Advertisement(self))
        bench.bus.export(f"/nameless{index}", NamelessAdvertisement(self))

    async def register(self):
        await super().register()
        await self.bench.call(self.adapter, "org.bluez.GattManager1", "RegisterApplication", "oa{sv}", self.app, {})
        self.on_air = None
        await self.advertise()

    async def advertise(self):
        await self.fall_silent()
        path = f"/named{self.index}" if self.named else f"/nameless{self.index}"
        await self.bench.call(self.adapter, ADVERTISING, "RegisterAdvertisement", "oa{sv}", path, {})
        self.on_air = path

    async def fall_silent(self):
        path, self.on_air = self.on_air, None
        if path:
            await self.bench.call(self.adapter, ADVERTISING, "UnregisterAdvertisement", "o", path)
