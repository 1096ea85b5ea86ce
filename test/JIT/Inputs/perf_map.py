"""Runs a command, and prints and removes the map that it leaves for perf."""

import subprocess
import sys
from pathlib import Path

with subprocess.Popen(sys.argv[1:]) as process:
    process.wait()
path = Path(f"/tmp/perf-{process.pid}.map")
print(path.read_text())
path.unlink()
