"""Runs the `$ ` lines in a page's console blocks and compares their output with the page's.

usage: transcripts.py DOCS PAGE

Each runs in a shell of its own, in a folder that holds DOCS as `docs`. A line `...` stands for any
lines.
"""

import re
import sys
import tempfile
from pathlib import Path

import tiers


def matches(shown: list[str], output: str) -> bool:
    lines = (r"(?:.*\n)*" if line.strip() == "..." else re.escape(line) + "\n" for line in shown)
    return re.fullmatch("".join(lines), output) is not None


def main(docs: str, page: str) -> int:
    blocks = re.findall(r"^```console\n(.*?)^```", Path(page).read_text(), re.M | re.S)
    steps = re.split(r"^\$ ", "".join(blocks), flags=re.M)[1:]
    if not steps:
        print(f"{page} shows no command")
        return 1
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").symlink_to(docs)
        for step in steps:
            command, *shown = step.splitlines()
            done = tiers.start(["sh", "-c", command], Path(folder))
            if not matches(shown, done.stderr + done.stdout):
                print(f"{page} is out of date:\n$ {command}\n{done.stderr}{done.stdout}")
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
