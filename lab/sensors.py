#!/usr/bin/python3
"""sensors.py COMMAND...: be a Renogy dongle with a charge controller on hci1, a heart-rate strap on hci2,
and a trainer on hci3. The verb "trainer" answers with the requests that the trainer got.

Needs LAB_CONTROLLERS=4. Written from the protocols' descriptions, it shares nothing with the simulated twins.
"""
import asyncio, itertools, struct, sys
from dbus_fast.service import method
from bench import Bench
from device import Characteristic, Service

OWN_ADDRESS, ANY_ADDRESS, READ_HOLDING, CHUNK = 16, 0xFF, 3, 20
BAD_FUNCTION, BAD_ADDRESS = 1, 2
BLOCKS = {
    0x000A: [0x1828, 0x1400, *struct.unpack(">8H", b"  RNG-CTRL-RVR40"), 1, 0x0203, 1, 0, 0x1234, 0x5678, OWN_ADDRESS],
    0x0100: [
        87, 132, 456, 0x1585,  # battery: %, 0.1 V, 0.01 A; 21 °C inside and -5 °C at the battery
        131, 150, 19, 187, 331, 62, 0,  # load, panel, and the load switch's command
        121, 144, 812, 203, 110, 27, 31, 9, 410, 118,  # today
        365, 2, 290, 0, 4988, 0, 1500, 1, 400, 0, 19800,  # since it was new
        0x8002, 0, 0,  # load on, tracking the maximum power point, no fault
    ],
    0xE001: [100, 200, 0xFF0C, 4],
}
REGISTERS = {start + n: word for start, words in BLOCKS.items() for n, word in enumerate(words)}


def uuid(short): return f"0000{short}-0000-1000-8000-00805f9b34fb"


def sealed(body):
    crc = 0xFFFF
    for byte in body:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0xA001 if crc & 1 else 0)
    return body + struct.pack("<H", crc)


def answer(request):
    """A damaged request, or one for another device, gets none."""
    if len(request) != 8 or sealed(request[:6]) != request or request[0] not in (OWN_ADDRESS, ANY_ADDRESS):
        return b""
    address, function, start, count = struct.unpack(">BBHH", request[:6])
    words = [REGISTERS.get(start + n) for n in range(count)]
    if function != READ_HOLDING or None in words:
        return sealed(bytes([address, function | 0x80, BAD_ADDRESS if function == READ_HOLDING else BAD_FUNCTION]))
    return sealed(struct.pack(f">BBB{count}H", address, function, 2 * count, *words))


class Requests(Characteristic):
    def __init__(self, replies):
        super().__init__(uuid("ffd1"), ["write", "write-without-response"])
        self.replies = replies

    def write(self, value, _offset): self.device.bench.spawn(self.reply(answer(value)))

    async def reply(self, frame):
        await asyncio.sleep(0.1)
        for start in range(0, len(frame), CHUNK):
            await self.replies.notify(frame[start:start + CHUNK])


class HeartRate(Characteristic):
    """Counts up from 120 bpm at each subscription, with skin contact and one RR interval of half a second."""
    def __init__(self):
        super().__init__(uuid("2a37"), ["notify"])
        self.beating = None

    def on_subscription(self, on):
        if self.beating:
            self.beating.cancel()
        self.beating = asyncio.create_task(self.beat()) if on else None

    async def beat(self):
        for bpm in itertools.cycle(range(120, 180)):
            await asyncio.sleep(0.5)
            await self.notify(struct.pack("<BBH", 0x16, bpm, 512))


class Constant(Characteristic):
    def __init__(self, short, value):
        super().__init__(uuid(short), ["read"])
        self.value = value

    def read(self): return self.value


class ControlPoint(Characteristic):
    """Obeys only after a request for control, and keeps its load until it is told to stop."""
    def __init__(self):
        super().__init__(uuid("2ad9"), ["write", "indicate"])
        self.requests, self.granted, self.watts = [], False, None

    @method()
    def Confirm(self): pass

    def write(self, value, _offset):
        self.requests.append({"request": value.hex(), "links": list(self.device.links())})
        self.granted |= value == b"\x00"
        if self.granted and value[0] == 0x05:
            self.watts, = struct.unpack("<h", value[1:])
        if self.granted and value[0] == 0x08:
            self.watts = None
        self.device.bench.spawn(self.notify(bytes([0x80, value[0], 1 if self.granted else 5])))


class BikeData(Characteristic):
    """A record in two packets: 88 rpm with the target, or 95 W without one, and then the speed."""
    def __init__(self, control):
        super().__init__(uuid("2ad2"), ["notify"])
        self.control = control

    async def ride(self):
        while True:
            await asyncio.sleep(0.5)
            if self.subscribed:
                await self.notify(struct.pack("<HHh", 0x0045, 176, self.control.watts or 95))
                await self.notify(struct.pack("<HH", 0, 3000))


async def add_trainer(bench):
    control = ControlPoint()
    data = BikeData(control)
    feature, watts = Constant("2acc", struct.pack("<II", 0x4002, 8)), Constant("2ad8", struct.pack("<hhH", 0, 800, 1))
    await bench.add("Trainer-LAB", uuid("1826"), [data, feature, watts, control, Characteristic(uuid("2ada"), ["notify"])])
    bench.spawn(data.ride())
    bench.verbs["trainer"] = lambda: {"requests": control.requests, "watts": control.watts}


async def add_dongle(bench):
    """It advertises the service that takes requests, and replies through a second one."""
    replies = Characteristic(uuid("fff1"), ["notify"])
    replies.path = "/app1/replies/c0"
    bench.bus.export("/app1/replies", Service(uuid("fff0")))
    bench.bus.export(replies.path, replies)
    await bench.add("BT-TH-1AB00001    ", uuid("ffd0"), [Requests(replies)])
    replies.device = bench.devices[0]


async def main(*command):
    bench = await Bench().open()
    await add_dongle(bench)
    await bench.add("Strap-LAB", uuid("180d"), [HeartRate()])
    await add_trainer(bench)
    return await bench.run(command)


sys.exit(asyncio.run(main(*sys.argv[1:])))
