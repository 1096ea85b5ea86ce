"""Checks every #include against the table of parts in the architecture page: layering.py ROOT"""

import re
import sys
from pathlib import Path

ROW = re.compile(r"^\| `(?:runtime|lib)/(\w+)` \|.*\|(.*)\|$", re.MULTILINE)
INCLUDE = re.compile(r'^#include "(?:rpl/|(?:\.\./)+)(\w+)/', re.MULTILINE)


def read_table(page: str) -> dict[str, set[str]]:
    """What each part may use: itself, those in its row, and what they may use."""
    usable: dict[str, set[str]] = {}
    for part, cell in ROW.findall(page):
        usable[part] = {part}.union(*(usable[other] for other in re.findall(r"`(\w+)`", cell)))
    return usable


def main() -> int:
    root = Path(sys.argv[1])
    usable = read_table((root / "docs/architecture.md").read_text(encoding="utf-8"))
    problems = []
    for top in ("runtime", "lib", "include/rpl"):
        for folder in sorted(path for path in (root / top).iterdir() if path.is_dir()):
            if folder.name not in usable:
                problems.append(f"{folder}: the table has no row for it")
                continue
            for file in sorted(path for path in folder.rglob("*") if path.is_file()):
                for used in INCLUDE.findall(file.read_text(encoding="utf-8")):
                    if used in usable and used not in usable[folder.name]:
                        problems.append(f"{file}: {folder.name} may not use {used}")
    print("\n".join(problems) or f"{len(usable)} parts keep to the table")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
