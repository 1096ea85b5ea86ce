#!/usr/bin/env python3
"""Runs jobs at one and at ten times their size, to show that cost grows no faster than the job."""
import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import idioms
from timing import DEFAULT_BIN, Command, command_for, run


def lines_of(count: int, line: Callable[[int], str]) -> str:
    return "".join(line(index) + "\n" for index in range(count))


def long_source(size: int) -> str:
    return "0 'S' STO\n" + lines_of(size, lambda n: f"S {n} + 1000003 MOD 'S' STO") + "S"


def small_programs(size: int) -> str:
    programs = lines_of(size, lambda n: f"« → x « x {n} + 2 * » » 'P{n}' STO")
    return programs + "0\n" + lines_of(size, lambda n: f"{n} P{n} +")


def hot_loops(size: int) -> str:
    return "0\n" + lines_of(size, lambda n: f"1 20000 FOR k k {n + 2} MOD + NEXT")


def long_body(size: int) -> str:
    body = lines_of(size, lambda n: f"k {n} + + 1000003 MOD")
    return f"0 1 10000 FOR k\n{body}NEXT"


def list_appends(size: int) -> str:
    return f"{{ }} 'L' STO 1 {size} FOR k L k + 'L' STO NEXT L SIZE"


def string_appends(size: int) -> str:
    return f'"" 1 {size} START "é→" + NEXT SIZE'


def string_indexing(size: int) -> str:
    text = f'"" 1 {size} START "→" + NEXT'
    return f"{text} → s « 0 1 s SIZE FOR k s k k SUB NUM + NEXT »"


def redefinitions(size: int) -> str:
    """The prompt reads a line at a time, as STR→ does."""
    program = '"« 0 1 2000000 FOR k k " n + " MOD + NEXT »" +'
    return f"0 2 {size + 1} FOR n {program} STR→ 'F' STO F + NEXT"


def items(size: int) -> str:
    Path("values").write_text(lines_of(size, lambda n: str(n % 97)))
    return "MAXLOOP 10 MILLION\n@all = (values)\n$ = 0\nDO * :: @all I ITEM $ +\n"


@dataclass
class Job:
    name: str
    write: Callable[[int], str]
    size: int
    ending: str = ".rpl"
    # Modes of running it, or "rplc" to time its compilation.
    modes: tuple[str, ...] = ("jit",)


def in_every_tier(programs: dict[str, str], size: int, ending: str = ".rpl") -> list[Job]:
    def job(name: str, text: str) -> Job:
        def write(size: int) -> str:
            return f"{size} @n def {text}" if ending == ".vc" else f"{size} 'n' STO {text}"

        return Job(name, write, size, ending, ("interp", "jit", "aot"))

    return [job(name, text) for name, text in programs.items()]


WITH_RPLC = ("jit", "rplc")
JOBS = [
    Job("long_source", long_source, 10_000, modes=WITH_RPLC),
    Job("small_programs", small_programs, 2_000, modes=WITH_RPLC),
    Job("hot_loops", hot_loops, 200, modes=WITH_RPLC),
    Job("long_body", long_body, 250, modes=WITH_RPLC),
    Job("list_appends", list_appends, 1_000_000),
    Job("string_appends", string_appends, 5_000_000),
    Job("string_indexing", string_indexing, 2_000_000),
    Job("redefinitions", redefinitions, 100),
    Job("items", items, 100_000, ".hy"),
    *in_every_tier(idioms.IDIOMS, 200_000),
    *in_every_tier(idioms.VC_IDIOMS, 200_000, ".vc"),
    # Calls nest a million deep at most.
    *in_every_tier(idioms.RECURSIONS, 90_000),
    *in_every_tier(idioms.LONG_LISTS, 1_000_000),
    *in_every_tier(idioms.SLICES, 100_000),
]


def measure(job: Job, mode: str, tools: Path, scale: float) -> None:
    cells = ""
    for factor in (1, 10):
        size = max(1, round(job.size * scale)) * factor
        source = Path("job" + job.ending)
        source.write_text(job.write(size), encoding="utf-8")
        command: Command = (
            [tools / "rplc", source] if mode == "rplc" else command_for(source, mode, tools)
        )
        done = run(command)
        if not (done.status == 0 and (mode == "rplc" or done.result is not None)):
            raise subprocess.CalledProcessError(done.status, command)
        cells += f"{size:12,}{done.seconds:8.2f} s{done.peak_mib:6.0f} MiB"
    print(f"{job.name:21}{mode:6}{cells}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="jobs to run (default: all)")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument("--modes", default="interp,jit,aot,rplc", help="run only these")
    parser.add_argument("--scale", type=float, default=1, help="multiplies every size")
    args = parser.parse_args()
    if unknown := set(args.names) - {job.name for job in JOBS}:
        parser.error("unknown job: " + ", ".join(sorted(unknown)))
    tools, modes = args.bin.resolve(), args.modes.split(",")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for job in JOBS:
            for mode in job.modes:
                if mode in modes and (not args.names or job.name in args.names):
                    measure(job, mode, tools, args.scale)
    return 0


if __name__ == "__main__":
    sys.exit(main())
