#!/usr/bin/python3
"""classic-mat.py ANSWERS COMMAND...: be a Bluetooth Classic mat named "Classic Mat" on hci1 while COMMAND runs.

It needs LAB_MODE=dual. Its serial port is on channel 3 and demands pairing. Each byte that it gets is answered
with the next line of the file ANSWERS, from the start on each link. With MAT_PIN it pairs only by that PIN.
The verb "pin" changes that: null is for pairing without one.
"""
import asyncio, itertools, os, socket, struct, sys
from bench import Bench
from dbus_fast import Variant
from device import Controller

CHANNEL, SERIAL_PORT = 3, "00001101-0000-1000-8000-00805f9b34fb"
SOL_BLUETOOTH, BT_SECURITY, BT_SECURITY_MEDIUM = 274, 4, 2
HCI_WRITE_SIMPLE_PAIRING_MODE = 0x0C56
RECORD = f"""<record>
  <attribute id="0x0001"><sequence><uuid value="0x1101"/></sequence></attribute>
  <attribute id="0x0004"><sequence>
    <sequence><uuid value="0x0100"/></sequence>
    <sequence><uuid value="0x0003"/><uint8 value="{CHANNEL}"/></sequence>
  </sequence></attribute>
  <attribute id="0x0100"><text value="Mat &amp; port"/></attribute>
</record>"""


class ClassicMat(Controller):
    def __init__(self, bench, answers):
        super().__init__(bench, 1, "Classic Mat")
        self.answers = answers

    async def register(self):
        await super().register()
        await self.bench.set(self.adapter, "DiscoverableTimeout", Variant("u", 0))
        await self.bench.set(self.adapter, "Discoverable", Variant("b", True))
        # With no channel among the options, bluetoothd publishes the record and leaves the listening to us.
        # It would pick one itself for a UUID that it knows, so the profile goes by a UUID of its own.
        await self.bench.call("/org/bluez", "org.bluez.ProfileManager1", "RegisterProfile", "osa{sv}",
                              "/profile", "5a77e100-0000-4000-8000-000000000001", {"ServiceRecord": Variant("s", RECORD)})

    async def advertise(self): pass

    async def set_pin(self, pin):
        self.pin = pin
        # btmgmt waits for ever unless its input is one that it can poll.
        words = "btmgmt", "--index", f"{self.index}", "ssp", "off" if pin else "on"
        tool = await asyncio.create_subprocess_exec(*words, stdin=asyncio.subprocess.PIPE, stdout=asyncio.subprocess.DEVNULL)
        await asyncio.wait_for(tool.wait(), 30)
        # The kernel notes that setting, but never takes it back from the controller.
        self.hci.send(struct.pack("<BHBB", 1, HCI_WRITE_SIMPLE_PAIRING_MODE, 1, not pin))

    async def listen(self):
        port = socket.socket(socket.AF_BLUETOOTH, socket.SOCK_STREAM, socket.BTPROTO_RFCOMM)
        port.setsockopt(SOL_BLUETOOTH, BT_SECURITY, struct.pack("BB", BT_SECURITY_MEDIUM, 0))
        port.bind((await self.bench.get(self.adapter, "Address"), CHANNEL))
        await asyncio.start_server(self.serve, sock=port)

    async def serve(self, reader, writer):
        try:
            for answer in itertools.cycle(self.answers):
                await reader.readexactly(1)
                writer.write(answer)
        except (OSError, asyncio.IncompleteReadError):
            writer.close()


async def main(answers, *command):
    with open(answers, "rb") as lines:
        answers = lines.readlines()
    bench = await Bench().open()
    mat = ClassicMat(bench, answers)
    await mat.register()
    await mat.set_pin(os.environ.get("MAT_PIN"))
    await mat.listen()
    bench.devices.append(mat)
    bench.verbs["pin"] = mat.set_pin
    return await bench.run(command)


sys.exit(asyncio.run(main(*sys.argv[1:])))
