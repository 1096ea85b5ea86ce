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

from timing import DEFAULT_BIN, Command, run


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
    write: Callable[[int], str]
    size: int
    ending: str = ".rpl"
    times_rplc: bool = False


JOBS = [
    Job(long_source, 10_000, times_rplc=True),
    Job(small_programs, 2_000, times_rplc=True),
    Job(hot_loops, 200, times_rplc=True),
    Job(long_body, 250, times_rplc=True),
    Job(list_appends, 1_000_000),
    Job(string_appends, 5_000_000),
    Job(string_indexing, 2_000_000),
    Job(redefinitions, 100),
    Job(items, 100_000, ".hy"),
]


def measure(job: Job, tool: Path) -> None:
    cells = ""
    for size in (job.size, 10 * job.size):
        source = Path("job" + job.ending)
        source.write_text(job.write(size), encoding="utf-8")
        command: Command = [tool, source]
        done = run(command)
        if not (done.status == 0 and (tool.name == "rplc" or done.result is not None)):
            raise subprocess.CalledProcessError(done.status, command)
        cells += f"{size:12,}{done.seconds:8.2f} s{done.peak_mib:6.0f} MiB"
    print(f"{job.write.__name__:16}{tool.name}{cells}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="jobs to run (default: all)")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    args = parser.parse_args()
    tools = args.bin.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for job in JOBS:
            if not args.names or job.write.__name__ in args.names:
                measure(job, tools / "rpli")
                if job.times_rplc:
                    measure(job, tools / "rplc")
    return 0


if __name__ == "__main__":
    sys.exit(main())
