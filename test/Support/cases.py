"""Runs a file of small cases in each tier. docs/internals/testing.md describes the format."""

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path

import tiers


@dataclass
class Case:
    line: int
    program: tiers.Invocation
    files: dict[str, str] = field(default_factory=dict)
    output: list[str] = field(default_factory=list)
    error: str | None = None

    def add_to_file(self, name: str, text: str) -> None:
        self.files[name] = self.files.get(name, "") + text + "\n"

    def read(self, line: str) -> None:
        match line.split(" ", 1):
            case [">", text]:
                source, _, results = text.partition(" ==>")
                self.add_to_file(self.program.file, source)
                for result in results.split(" ;; "):
                    if result.strip():
                        self.read(result.strip())
            case ["<", text]:
                self.program.stdin += text + "\n"
            case ["args", text]:
                self.program.arguments = shlex.split(text)
            case ["+", text]:
                name, _, contents = text.partition(": ")
                self.add_to_file(name, contents)
            case ["!", text]:
                self.error = text
            case _:
                self.output.append(line)


def read_cases(text: str) -> Iterator[Case]:
    options: list[str] = []
    case = None
    for number, line in enumerate([*text.splitlines(), ""], 1):
        if case is None and re.match(r"options\b", line):
            options = line.split()[1:]
        elif line.strip() and (case is not None or not line.startswith("#")):
            case = case or Case(number, tiers.Invocation("program", options))
            case.read(line)
        if case is not None and (" ==>" in line or not line.strip()):
            yield case
            case = None


def line_matches(wanted: str, line: str) -> bool:
    if not wanted.startswith("~ "):
        return wanted.split() == line.split()
    rounded = Decimal(wanted[2:])
    try:
        return Decimal(line.split()[-1].rstrip(".")).quantize(rounded) == rounded
    except InvalidOperation:
        return False


def lines_match(wanted: list[str], lines: list[str]) -> bool:
    # Every number of lines that the patterns so far can account for.
    counts = {0}
    for pattern in wanted:
        if pattern == "..." and counts:
            counts = set(range(min(counts), len(lines) + 1))
        else:
            counts = {n + 1 for n in counts if n < len(lines) and line_matches(pattern, lines[n])}
    return len(lines) in counts


def find_fault(case: Case, tier: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in case.files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        try:
            done = tiers.run(case.program, tier, Path(folder))
        except subprocess.TimeoutExpired:
            return "it does not end"
    lines = [line for line in done.stdout.splitlines() if line.strip()]
    if case.error is None:
        if done.returncode == 0 and lines_match(case.output, lines):
            return None
    elif done.returncode in (1, 2) and case.error.casefold() in done.stderr.casefold():
        if lines_match(["...", *case.output, "..."], lines):
            return None
    wanted = case.output if case.error is None else [*case.output, f"! {case.error}"]
    return f"wanted {wanted}\n  got {lines[:20]}, status {done.returncode}\n{done.stderr[:400]}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--tiers", default=",".join(tiers.ALL), help="default: %(default)s")
    arguments = parser.parse_args()

    cases = list(read_cases(arguments.file.read_text(encoding="utf-8")))
    if not cases:
        sys.exit(f"{arguments.file}: no cases")
    status = 0
    for case in cases:
        for tier in arguments.tiers.split(","):
            if fault := find_fault(case, tier):
                print(f"{arguments.file}:{case.line}: tier {tier}")
                print(f"  {case.files[case.program.file]}  {fault}")
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
