"""Plays FILE into a new pseudo-terminal as a USB adapter would: at a fixed rate, whether or not anybody reads.

Usage: line.py FILE BYTES_A_SECOND CHUNK_BYTES. Prints the terminal's path, starts at the first line of input,
prints how many bytes found no room, and ends at the second line.
"""
import os
import sys
import time

with open(sys.argv[1], "rb") as file:
    data = file.read()
rate, size = int(sys.argv[2]), int(sys.argv[3])
master, slave = os.openpty()
os.set_blocking(master, False)
print(os.ttyname(slave), flush=True)
sys.stdin.readline()

overrun = 0
start = time.monotonic()
for offset in range(0, len(data), size):
    time.sleep(max(0, start + offset / rate - time.monotonic()))
    chunk = data[offset : offset + size]
    try:
        overrun += len(chunk) - os.write(master, chunk)
    except BlockingIOError:
        overrun += len(chunk)
print(overrun, flush=True)
sys.stdin.readline()
