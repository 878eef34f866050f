#!/usr/bin/python3
"""test-device.py COMMAND...: be the far side of the conformance suite while COMMAND runs.

COMMAND sends the suite's tables with the verb "add", once for each device. See stage.js.
"""
import asyncio, signal, socket, struct, sys
from dbus_fast import DBusError
from bench import CENTRAL, JUST_WORKS, Bench
from device import Characteristic, Descriptor, DetailedAdvertisement, open_hci, until

FLAGS = {"writeWithoutResponse": "write-without-response"}
EVENT_PACKET, LE_META_EVENT, ADVERTISING_REPORT = 0x04, 0x3E, 0x02


class Stored(Characteristic):
    def __init__(self, uuid, flags, value):
        super().__init__(uuid, flags)
        self.value = value

    def read(self): return self.value
    def write(self, value, offset): self.value = self.value[:offset] + value


class Refusing(Characteristic):
    def read(self, *_): raise DBusError("org.bluez.Error.Failed", "0x80")
    write = read


def characteristic_for(role, entry):
    flags = [FLAGS.get(name, name) for name in entry["properties"]] + (["encrypt-read"] if role == "secret" else [])
    if role == "refusing":
        return Refusing(entry["uuid"], flags)
    return Stored(entry["uuid"], flags, bytes(entry.get("value", [])))


class Stage(Bench):
    def __init__(self):
        super().__init__()
        self.naming = None
        self.verbs |= {
            "add": self.add_test_device,
            "advertise details": lambda n: self.readvertise(self.devices[n], "detailed"),
            "connected": lambda n: bool(self.devices[n].links()),
            "drop": self.drop,
            "equip": self.equip,
            "freeze": self.freeze,
            "hide": self.hide,
            "notify": self.notify,
            "power": self.power,
            "refuse pairing": lambda n: setattr(self.devices[n], "refuses_pairing", True),
            "serve extras": lambda n: self.devices[n].serve("extras"),
            "shown passkey": lambda n: self.devices[n].display.get(),
            "stall": lambda n, operation: self.devices[n].stalls.add(operation),
            "type passkey": lambda n, passkey: self.devices[n].keyboard.put_nowait(passkey),
            "withdraw extras": lambda n: self.devices[n].withdraw("extras"),
            "withhold name": self.withhold_name,
        }

    async def add_test_device(self, name, table, extras):
        service = table.pop("service")
        await self.add(name, service, [characteristic_for(*row) for row in table.items()])
        device, gauge, description = self.devices[-1], characteristic_for("gauge", extras["gauge"]), extras["description"]
        gauge.descriptors = [
            Descriptor(description["uuid"], ["read"], bytes(description["value"])),
            Descriptor(extras["setting"]["uuid"], ["read", "write"]),
        ]
        device.export("extras", extras["service"], [gauge])
        self.bus.export(f"/detailed{device.index}", DetailedAdvertisement(device, extras["serviceData"], extras["manufacturers"]))

    async def notify(self, n, uuid, values):
        stream = next(c for c in self.devices[n].characteristics if c.uuid == uuid)
        for value in values:
            await stream.notify(bytes(value))

    def freeze(self):
        """No request is answered until the link is dropped. The kernel keeps the link up meanwhile."""
        self.signal_bluetoothd(signal.SIGSTOP)

    def thaw(self):
        self.signal_bluetoothd(signal.SIGCONT)

    async def drop(self, n):
        await self.devices[n].drop()
        self.thaw()

    async def hide(self, n):
        """The device is silent until the next discovery."""
        async def idle(): return not await self.get(CENTRAL, "Discovering")
        await until(idle, "the discovery to end")
        async with self.registering:
            await self.devices[n].fall_silent()

    async def withhold_name(self, n):
        """The name goes on the air once the central's controller has reported an advertisement."""
        await self.readvertise(self.devices[n], "nameless")
        central = open_hci(0)
        central.setsockopt(socket.SOL_HCI, socket.HCI_FILTER, struct.pack("<IQI", 1 << EVENT_PACKET, 1 << LE_META_EVENT, 0))
        central.setblocking(False)
        self.naming = self.spawn(self.name_once_heard(self.devices[n], central))

    async def name_once_heard(self, device, central):
        with central:
            while (await asyncio.get_running_loop().sock_recv(central, 300))[3] != ADVERTISING_REPORT:
                pass
        await asyncio.sleep(0.6)  # BlueZ may miss the first report, so let one repeat pass
        await self.readvertise(device, "named")

    async def readvertise(self, device, advertisement):
        async with self.registering:
            device.advertisement = advertisement
            await device.advertise()

    async def reset(self):
        self.thaw()
        if self.naming:
            self.naming.cancel()
        # bluetoothd 5.66 was seen to die some seconds after a link had ended under an unanswered request.
        if any(device.held for device in self.devices):
            await self.restart_bluetoothd()
        await super().reset()
        await self.equip(JUST_WORKS)
        for device in self.devices:
            await device.withdraw("extras")
            device.clear_passkeys()
            device.release()
            device.stalls.clear()
            device.refuses_pairing = False
            await self.readvertise(device, "named")


async def main():
    return await (await Stage().open()).run(sys.argv[1:])


sys.exit(asyncio.run(main()))
