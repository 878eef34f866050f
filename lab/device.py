"""A Bluetooth peripheral on one virtual controller, served by BlueZ."""
import asyncio, fcntl, socket, struct
from dbus_fast import DBusError, Message, PropertyAccess, Variant
from dbus_fast.service import ServiceInterface, dbus_property, method

PROPERTIES, ADVERTISING = "org.freedesktop.DBus.Properties", "org.bluez.LEAdvertisingManager1"
GATT = "org.bluez.GattManager1"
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
        self.device, self.path, self.descriptors = None, None, []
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


class Descriptor(ServiceInterface):
    """A read gives the value last written."""
    def __init__(self, uuid, flags, value=b""):
        super().__init__("org.bluez.GattDescriptor1")
        self.uuid, self.flags, self.value, self.path = uuid, flags, value, None
    @prop
    def UUID(self) -> "s": return self.uuid
    @prop
    def Characteristic(self) -> "o": return self.path.rpartition("/")[0]
    @prop
    def Flags(self) -> "as": return self.flags
    @method()
    def ReadValue(self, options: "a{sv}") -> "ay": return self.value
    @method()
    def WriteValue(self, value: "ay", options: "a{sv}"): self.value = bytes(value)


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


class DetailedAdvertisement(Advertisement):
    """Leaves the service's UUID out, since an advertisement has room for 31 bytes."""
    def __init__(self, device, service_data, manufacturers):
        super().__init__(device)
        self.service_data, self.manufacturers = service_data, manufacturers
    @prop
    def ServiceUUIDs(self) -> "as": return []
    @prop
    def ServiceData(self) -> "a{sv}": return {uuid: Variant("ay", bytes(data)) for uuid, data in self.service_data.items()}
    @prop
    def ManufacturerData(self) -> "a{qv}": return {int(n): Variant("ay", bytes(data)) for n, data in self.manufacturers.items()}
    @prop
    def Includes(self) -> "as": return ["tx-power"]


class Agent(ServiceInterface):
    """The devices' side of pairing. It agrees, unless the device is told otherwise."""
    def __init__(self, devices):
        super().__init__("org.bluez.Agent1")
        self.devices = devices
    def device_for(self, peer):
        """None where bluetoothd asks on the central's behalf."""
        return next((device for device in self.devices if peer.startswith(f"{device.adapter}/")), None)
    def asked_device(self, peer):
        if device := self.device_for(peer):
            return device
        raise DBusError("org.bluez.Error.Rejected", "the central must answer its own prompts")
    @method()
    async def RequestAuthorization(self, peer: "o"):
        if device := self.device_for(peer):
            await device.hold("pair")
            if device.refuses_pairing:
                raise DBusError("org.bluez.Error.Rejected", "told to refuse")
    @method()
    def RequestPinCode(self, peer: "o") -> "s": return self.asked_device(peer).pin
    @method()
    def DisplayPasskey(self, peer: "o", passkey: "u", entered: "q"): self.asked_device(peer).display.put_nowait(passkey)
    @method()
    def RequestConfirmation(self, peer: "o", passkey: "u"): self.asked_device(peer).display.put_nowait(passkey)
    @method()
    async def RequestPasskey(self, peer: "o") -> "u": return await self.asked_device(peer).keyboard.get()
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
        self.clear_passkeys()

    def clear_passkeys(self):
        self.display, self.keyboard = asyncio.Queue(), asyncio.Queue()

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
        self.service, self.served = service, set()
        self.advertisement, self.on_air = "named", None
        self.export("app", service, characteristics)
        self.served.add("app")
        bench.bus.export(f"/named{index}", Advertisement(self))
        bench.bus.export(f"/nameless{index}", NamelessAdvertisement(self))

    def export(self, app, service, characteristics):
        """Prepares a service, which `serve` then adds to the device's table under the name `app`."""
        bus, path = self.bench.bus, f"/{app}{self.index}/s"
        bus.export(path, Service(service))
        for n, characteristic in enumerate(characteristics):
            characteristic.device, characteristic.path = self, f"{path}/c{n}"
            bus.export(characteristic.path, characteristic)
            for m, descriptor in enumerate(characteristic.descriptors):
                descriptor.path = f"{characteristic.path}/d{m}"
                bus.export(descriptor.path, descriptor)
        self.characteristics += characteristics

    async def serve(self, app):
        await self.bench.call(self.adapter, GATT, "RegisterApplication", "oa{sv}", f"/{app}{self.index}", {})
        self.served.add(app)

    async def withdraw(self, app):
        """bluetoothd indicates Service Changed to a central that is connected."""
        if app in self.served:
            self.served.remove(app)
            await self.bench.call(self.adapter, GATT, "UnregisterApplication", "o", f"/{app}{self.index}")

    async def register(self):
        await super().register()
        for app in sorted(self.served):
            await self.serve(app)
        self.on_air = None
        await self.advertise()

    async def advertise(self):
        await self.fall_silent()
        path = f"/{self.advertisement}{self.index}"
        await self.bench.call(self.adapter, ADVERTISING, "RegisterAdvertisement", "oa{sv}", path, {})
        self.on_air = path

    async def fall_silent(self):
        path, self.on_air = self.on_air, None
        if path:
            await self.bench.call(self.adapter, ADVERTISING, "UnregisterAdvertisement", "o", path)
