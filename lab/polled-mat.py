#!/usr/bin/python3
"""polled-mat.py CHARACTERISTIC VALUES COMMAND...: be a mat named "SmartCover-TEST" on hci1 while COMMAND runs.

It never notifies. Each read of CHARACTERISTIC gives the next line of the file VALUES, which is in hex, in a circle.
"""
import asyncio, itertools, sys
from bench import Bench
from device import Characteristic

SERVICE = "5a77e100-0000-4000-8000-000000000002"


class Images(Characteristic):
    def __init__(self, uuid, values):
        super().__init__(uuid, ["read"])
        self.values, self.value = itertools.cycle(values), b""

    def read_from(self, offset):
        if offset == 0:  # the later parts of a long read belong to the same image
            self.value = next(self.values)
        return self.value[offset:]


async def main(uuid, values, *command):
    with open(values) as lines:
        images = Images(uuid, [bytes.fromhex(line) for line in lines])
    bench = await Bench().open()
    await bench.add("SmartCover-TEST", SERVICE, [images])
    return await bench.run(command)


sys.exit(asyncio.run(main(*sys.argv[1:])))
