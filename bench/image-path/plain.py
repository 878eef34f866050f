"""Packets to image to line, written plainly. Usage: plain.py PACKETS LINES PASSES

PACKETS holds one packet a line, in hex. Writes the lines of one pass, and prints the CPU µs of an image.
"""
import struct
import sys
import time
import zlib

MAGIC = b"STL\x01"
HEADER = struct.Struct("<4sHHH")
SAMPLES = struct.Struct("<448H")
CRC_AT = HEADER.size + SAMPLES.size
FRAME_SIZE = CRC_AT + 4


def lines_of(packets):
    lines = []
    pending = b""
    for packet in packets:
        pending += packet
        while len(pending) >= FRAME_SIZE:
            magic, _, cols, rows = HEADER.unpack_from(pending)
            (crc,) = struct.unpack_from("<I", pending, CRC_AT)
            if (magic, cols, rows) != (MAGIC, 16, 28) or crc != zlib.crc32(pending[:CRC_AT]):
                pending = pending[1:]
                continue
            values = SAMPLES.unpack_from(pending, HEADER.size)
            lines.append((",".join(map(str, values)) + "\n").encode())
            pending = pending[FRAME_SIZE:]
    return lines


with open(sys.argv[1]) as file:
    packets = [bytes.fromhex(line) for line in file]
passes = int(sys.argv[3])
lines = lines_of(packets)
start = time.process_time()
for _ in range(passes):
    lines_of(packets)
print((time.process_time() - start) * 1e6 / (passes * len(lines)))
with open(sys.argv[2], "wb") as file:
    file.writelines(lines)
