"""Times the everyday programs against their twins in Python.

A program and its twin take a size, and print one number.
"""
import re
from pathlib import Path

from timing import HERE, Command, Table, best_runs, command_for, read_sizes

FOLDER = HERE / "programs"
SIZES = read_sizes(FOLDER / "sizes.tsv")
PYTHONS = {"pypy": "pypy3", "cpython": "python3"}


def has_reals(name: str) -> bool:
    source = (FOLDER / f"{name}.rpl").read_text(encoding="utf-8")
    return re.search(r"\d\.|\.\d", re.sub("@.*", "", source)) is not None


def command(name: str, mode: str, tools: Path) -> Command:
    if mode in PYTHONS:
        return [PYTHONS[mode], FOLDER / f"{name}.py", SIZES[name]]
    return [*command_for(FOLDER / f"{name}.rpl", mode, tools), SIZES[name]]


def compare(names: list[str], modes: list[str], tools: Path, count: int) -> bool:
    """Prints the table, and tells whether every result was right."""
    table = Table("PyPy", modes)
    for name in names or SIZES:
        # The reals of hp50 are decimal, so with them it would not do the work that the twin does.
        fair = [mode for mode in modes if mode != "hp50" or not has_reals(name)]
        runs = best_runs({mode: command(name, mode, tools) for mode in ["pypy", *fair]}, count)
        table.add_row(name, runs["pypy"], runs)
    return table.finish()
