"""Checks that a tool's --help fits a screen, and lists the same options as its two pages.

usage: options.py DOCS TOOL...
"""

import re
import subprocess
import sys
from pathlib import Path

ROWS, COLUMNS = 24, 80


def options_in(texts: list[str]) -> set[str]:
    found = re.findall(r"(?<![\w-])(--[a-z][a-z-]*|-[A-Za-z])", " ".join(texts))
    return set(found) - {"--help", "--version"}


def in_man_page(page: str) -> set[str]:
    terms = re.findall(r"^\.TP\n(.*)", page, re.M)
    return options_in([re.sub(r"\\f[BIRP]", " ", term).replace("\\-", "-") for term in terms])


def in_manual(page: str, tool: str) -> set[str]:
    section = page.split(f"\n## {tool}\n")[1].split("\n## ")[0]
    synopses = re.findall(rf"^{tool} (.*)", section, re.M)
    return options_in(synopses + re.findall(r"^\| (`-.*?) \| ", section, re.M))


def faults_of(docs: Path, tool: str) -> list[str]:
    text = subprocess.run([tool, "--help"], capture_output=True, text=True, check=True).stdout
    lines = text.splitlines()
    faults = []
    if len(lines) > ROWS or max(map(len, lines)) > COLUMNS:
        faults.append(f"{tool} --help exceeds {ROWS} lines of {COLUMNS} columns")
    listed = options_in(re.findall(r"^  (-\S+(?: -\S+)?)", text, re.M))
    if not listed:
        faults.append(f"{tool} --help lists no option")
    for name, described in (
        (f"man/{tool}.1", in_man_page((docs / "man" / f"{tool}.1").read_text())),
        ("tools.md", in_manual((docs / "tools" / "tools.md").read_text(), tool)),
    ):
        if listed != described:
            faults.append(f"{tool} --help and {name} differ in {sorted(listed ^ described)}")
    return faults


if __name__ == "__main__":
    found_faults = [fault for tool in sys.argv[2:] for fault in faults_of(Path(sys.argv[1]), tool)]
    sys.exit("\n".join(found_faults) or None)
