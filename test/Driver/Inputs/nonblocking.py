"""Runs a command on non-blocking pipes, and prints its output and its errors.

Standard input is handed over byte by byte, and the output is read only once the command waits. So
the command finds its input empty and its output full.
"""

import os
import subprocess
import sys
import time
from pathlib import Path


def await_sleep(process: subprocess.Popen[bytes]) -> None:
    status = Path(f"/proc/{process.pid}/stat")
    while process.poll() is None and status.read_text().rpartition(")")[2].split()[0] != "S":
        time.sleep(0.001)


def main(command: list[str]) -> int:
    their_input, our_input = os.pipe()
    our_output, their_output = os.pipe()
    os.set_blocking(their_input, False)
    os.set_blocking(their_output, False)
    process = subprocess.Popen(command, stdin=their_input, stdout=their_output, stderr=their_output)
    os.close(their_output)
    for byte in sys.stdin.buffer.read():
        await_sleep(process)
        os.write(our_input, bytes([byte]))
    os.close(our_input)
    while True:
        await_sleep(process)
        if not (chunk := os.read(our_output, 1 << 16)):
            return process.wait()
        sys.stdout.buffer.write(chunk)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
