"""Times the everyday programs, the scripts or those on fractions, against their twins in Python.

A program and its twin take a size or a file, and print one number.
"""
import re
from pathlib import Path

from inputs import INPUTS
from timing import HERE, Command, Table, best_runs, command_for, read_sizes

PYTHONS = {"pypy": "pypy3", "cpython": "python3"}


class Suite:
    def __init__(self, folder: str) -> None:
        self.folder = HERE / folder
        self.sizes = read_sizes(self.folder / "sizes.tsv")

    def has_reals(self, name: str) -> bool:
        source = (self.folder / f"{name}.rpl").read_text(encoding="utf-8")
        return re.search(r"\d\.|\.\d", re.sub("@.*", "", source)) is not None

    def command(self, name: str, mode: str, tools: Path) -> Command:
        if mode in PYTHONS:
            return [PYTHONS[mode], self.folder / f"{name}.py", self.argument(name)]
        return [*command_for(self.folder / f"{name}.rpl", mode, tools), self.argument(name)]

    def argument(self, name: str) -> str:
        """The size, or the name of an input of that size, which is made in the current folder."""
        if name not in INPUTS:
            return self.sizes[name]
        file = Path(f"{name}.txt")
        if not file.exists():
            file.write_bytes(INPUTS[name](int(self.sizes[name])).encode())
        return file.name

    def compare(self, names: list[str], modes: list[str], tools: Path, count: int) -> bool:
        """Prints the table, and tells whether every result was right."""
        table = Table("PyPy", modes)
        for name in names or self.sizes:
            # The reals of hp50 are decimal, so with them it would not do the twin's work.
            fair = [mode for mode in modes if mode != "hp50" or not self.has_reals(name)]
            commands = {mode: self.command(name, mode, tools) for mode in ["pypy", *fair]}
            runs = best_runs(commands, count)
            table.add_row(name, runs["pypy"], runs)
        return table.finish()
