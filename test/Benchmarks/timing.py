"""What the benchmarks share: ways to run a program, timed runs, and the table of ratios."""
import math
import os
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

HERE = Path(__file__).resolve().parent
DEFAULT_BIN = HERE.parent.parent / "build" / "bin"
INTERPRETED: dict[str, list[str]] = {
    "jit": [],
    "interp": ["--jit=off"],
    "jit-fast": ["--fast-math"],
    "profiled": ["--folded=/dev/null"],
    "interp-profiled": ["--jit=off", "--folded=/dev/null"],
    "decimal12": ["--real=decimal:12"],
    "decimal32": ["--real=decimal:32"],
    "hp48": ["--dialect=hp48"],
    "hp50": ["--dialect=hp50"],
    "halcyon": ["--dialect=halcyon"],
    "exact": ["--exact"],
}
COMPILED: dict[str, list[str]] = {
    "aot": [],
    "aot-native": ["--cpu=native"],
    "aot-fast": ["--fast-math"],
    "aot-both": ["--cpu=native", "--fast-math"],
    "aot-decimal12": ["--real=decimal:12"],
    "aot-exact": ["--exact"],
}
# Other arithmetic gives other roundings.
TOLERANCES = {
    "jit-fast": 1e-8,
    "aot-fast": 1e-8,
    "aot-both": 1e-8,
    "decimal12": 1e-3,
    "aot-decimal12": 1e-3,
    "gcc-decimal": 1e-3,
    "decimal32": 1e-4,
    "hp48": 1e-3,
    "hp50": 1e-3,
}
Command = list[str | Path]


@dataclass
class Run:
    seconds: float
    peak_mib: float
    result: float | None
    status: int


def run(command: Command) -> Run:
    # A child's peak of memory starts from this process's, so that is reset first.
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        words = process.stdout.read().split()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    try:
        result = float(words[-1].rstrip(".").replace("'", "")) if status == 0 else None
    except (IndexError, ValueError):
        result = None
    return Run(seconds, usage.ru_maxrss / 1024, result, status)


def best_runs(commands: dict[str, Command], count: int) -> dict[str, Run]:
    rounds = [{name: run(command) for name, command in commands.items()} for _ in range(count)]
    return {
        name: min((each[name] for each in rounds), key=lambda done: done.seconds)
        for name in commands
    }


def read_sizes(file: Path) -> dict[str, str]:
    return dict(line.split() for line in file.read_text().splitlines())


def command_for(program: Path, mode: str, tools: Path) -> Command:
    """Where the mode is a compiled one, this builds an executable in the current folder."""
    if mode in INTERPRETED:
        return [tools / "rpli", *INTERPRETED[mode], program]
    executable = Path.cwd() / f"{program.stem}-{mode}"
    subprocess.run([tools / "rplc", *COMPILED[mode], program, "-o", executable], check=True)
    return [executable]


class Table:
    """Prints each mode's time as a multiple of a baseline's, whose result it must also give."""

    def __init__(self, baseline: str, modes: list[str]) -> None:
        self.ratios: dict[str, list[float]] = {mode: [] for mode in modes}
        headings = "".join(f"{mode:>14}" for mode in modes)
        print(f"{'time / ' + baseline:12}{baseline + ' (s)':>9}{headings}")

    @staticmethod
    def cell(ratio: float | None) -> str:
        text = "-" if ratio is None else "FAILED" if math.isinf(ratio) else f"{ratio:.2f}"
        return f"{text:>14}"

    def add_row(self, name: str, baseline: Run, runs: dict[str, Run]) -> None:
        """A mode that has no run is left out of the row, and of its column's mean."""
        cells = ""
        for mode, column in self.ratios.items():
            if mode not in runs:
                cells += self.cell(None)
                continue
            found, wanted = runs[mode].result, baseline.result
            agrees = (
                found is not None
                and wanted is not None
                and math.isclose(found, wanted, rel_tol=TOLERANCES.get(mode, 1e-11))
            )
            column.append(runs[mode].seconds / baseline.seconds if agrees else math.inf)
            cells += self.cell(column[-1])
        print(f"{name:12}{baseline.seconds:9.2f}{cells}", flush=True)

    def finish(self) -> bool:
        """Prints the means, and tells whether every result was right."""
        columns = self.ratios.values()
        means = [geometric_mean(column) if column else None for column in columns]
        print(f"{'geometric mean':21}" + "".join(map(self.cell, means)))
        return all(math.isfinite(ratio) for column in columns for ratio in column)
