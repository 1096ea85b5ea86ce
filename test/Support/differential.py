#!/usr/bin/env python3
"""Runs seeded random programs in every tier and reports those on which the tiers disagree."""
import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import random_calculon
import random_everyday
import random_hypatia
import random_rpl
import random_vc
import tiers

# Hypatia needs two files, and the others are dialects of RPL.
GENERATORS: dict[str, Callable[[int], str]] = {
    "calculon": random_calculon.program,
    "vc": random_vc.program,
}
# What --dialect=mixed goes through: a dialect, and the reals that replace its own.
MIXTURE = [
    *[("rpl", "")] * 5,
    ("rpl", "decimal:7"),
    ("rpl", "decimal:34"),
    ("halcyon", ""),
    ("newrpl", ""),
    ("hp48", ""),
    ("hp50", ""),
]
STATISTICS = re.compile(r"^interpreted +[\d.]+ ms\n.*", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Outcome:
    status: int
    output: str
    diagnostics: str

    def ran_out_of_memory(self) -> bool:
        text = (self.output + self.diagnostics).lower()
        return self.status in (0, 1) and "insufficient memory" in text


@dataclass
class Verdict:
    problem: str | None = None
    was_compiled: bool = False
    ran_out_of_memory: bool = False


def run(command: list[str], folder: str) -> tuple[Outcome, str]:
    """Gives what --stats has printed apart from the outcome."""
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env={**os.environ, **tiers.STRICT_JIT, "HYPATIA_SEED": "1"},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=120,
            check=False,
            stdin=subprocess.DEVNULL,
        )
    except subprocess.TimeoutExpired:
        return Outcome(-1, "", "timed out"), ""
    statistics = "".join(STATISTICS.findall(done.stderr))
    return Outcome(done.returncode, done.stdout, done.stderr.removesuffix(statistics)), statistics


def language_of(seed: int, args: argparse.Namespace) -> tuple[str, str]:
    return MIXTURE[seed % len(MIXTURE)] if args.dialect == "mixed" else (args.dialect, args.real)


def files(seed: int, args: argparse.Namespace) -> dict[str, str]:
    """The one named "random" is the program."""
    dialect, _ = language_of(seed, args)
    if args.everyday:
        return {"random": random_everyday.program(seed, dialect, args.topic)}
    if dialect == "hypatia":
        return random_hypatia.files(seed)
    return {"random": GENERATORS.get(dialect, random_rpl.program)(seed)}


def reprinted_ir(language: list[str], folder: str) -> Outcome:
    """Succeeds if the program can be annotated, and its IR parses and then prints the same."""
    annotated, _ = run(["rplc", *language, "--emit=annotated", "random"], folder)
    if annotated.status:
        return annotated
    compiled, _ = run(["rplc", *language, "--emit=ir", "random", "-o", "random.ir"], folder)
    again, _ = run(["rpl-opt", "random.ir"], folder)
    if compiled.status or again.status:
        return compiled if compiled.status else again
    first, second = (
        [re.sub(r" *;.*", "", line) for line in text.splitlines() if re.match(r" *[^ ;]", line)]
        for text in (Path(folder, "random.ir").read_text(encoding="utf-8"), again.output)
    )
    return Outcome(0, "", "") if first == second else Outcome(1, "", "it prints otherwise")


def run_in(mode: str, seed: int, args: argparse.Namespace) -> tuple[Outcome, str]:
    dialect, real = language_of(seed, args)
    language = [f"--dialect={dialect}", "--max-memory=256M", *([f"--real={real}"] if real else [])]
    if args.exact and dialect in ("rpl", "newrpl", "hp50"):
        language.append("--exact")
    threshold = f"--jit-threshold={seed % 4 + 1}"
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files(seed, args).items():
            Path(folder, name).write_text(text, encoding="utf-8")
        if mode == "ir":
            return reprinted_ir(language, folder), ""
        if mode == "exe":
            compiled = run(["rplc", *language, "random", "-o", "compiled"], folder)
            return compiled if compiled[0].status else run(["./compiled"], folder)
        options = {
            "off": ["--jit=off"],
            "other": ["--jit=off"],
            "eager": ["--jit=eager"],
            "early": [threshold],
            "profile": [threshold, "--profile"],
            "stress": [threshold if seed % 2 else "--jit=eager", f"--jit-stress={seed + 1}"],
        }[mode]
        rpli = str(args.against) if mode == "other" else "rpli"
        return run([rpli, *language, *options, "--stats", "random"], folder)


def judge(seed: int, args: argparse.Namespace) -> Verdict:
    expected, _ = run_in("off", seed, args)
    if expected.status not in (0, 1):
        return Verdict(f"status {expected.status} when interpreted: {expected.diagnostics[:300]}")
    modes = ["other"] if args.against else args.modes.split(",")
    verdict = Verdict()
    for mode in [modes[seed % len(modes)]] if args.one_mode else modes:
        found, statistics = run_in(mode, seed, args)
        if found != expected and found.ran_out_of_memory() and expected.ran_out_of_memory():
            # The tiers allocate differently, so each meets the limit at another word.
            verdict.ran_out_of_memory = True
        elif found != (Outcome(0, "", "") if mode == "ir" else expected):
            return Verdict(f"{mode} differs, with status {found.status}: {found.diagnostics[:300]}")
        verdict.was_compiled |= "regions compiled: 0" not in statistics
    return verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument(
        "count", type=int, nargs="?", help="how many; without it, print the program"
    )
    parser.add_argument("--modes", default="eager,early,stress", help="also: profile, exe, ir")
    parser.add_argument(
        "--one-mode", action="store_true", help="let the seed pick one of the modes"
    )
    parser.add_argument("--dialect", default="rpl", help="as in rpli, or mixed")
    parser.add_argument("--exact", action="store_true", help="as in rpli, where a dialect has it")
    parser.add_argument("--real", default="", help="as in rpli")
    parser.add_argument(
        "--everyday",
        action="store_true",
        help="write loops over lists, strings, arrays, units, formulas and long integers instead",
    )
    parser.add_argument(
        "--topic", choices=random_everyday.TOPICS, help="as --everyday, but of this topic alone"
    )
    parser.add_argument(
        "--against",
        metavar="RPLI",
        type=lambda path: Path(path).resolve(),
        help="in place of the modes, compare with --jit=off of this rpli, such as a release",
    )
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    args.everyday |= args.topic is not None
    if args.everyday and args.dialect in [*GENERATORS, "hypatia"]:
        parser.error("the everyday programs are in RPL")
    if args.against and not (args.against.is_file() and os.access(args.against, os.X_OK)):
        parser.error(f"cannot run {args.against}")
    if args.count is None:
        print(*files(args.first, args).values(), sep="\n", end="")
        return 0
    seeds = range(args.first, args.first + args.count)
    failures = compiled = too_large = 0
    with ThreadPoolExecutor(args.jobs) as pool:
        for seed, verdict in zip(seeds, pool.map(lambda seed: judge(seed, args), seeds)):
            compiled += verdict.was_compiled
            too_large += verdict.ran_out_of_memory
            if verdict.problem:
                failures += 1
                print(f"seed {seed} {language_of(seed, args)}: {verdict.problem}", flush=True)
    agreed = args.count - failures - too_large
    reached = "" if args.against else f"; {compiled} reached compiled code"
    print(f"{agreed} agree, {failures} differ{reached}")
    if too_large:
        print(f"{too_large} ran out of memory in both tiers, and could not be compared")
    return 1 if failures or (not args.against and 2 * compiled < args.count) else 0


if __name__ == "__main__":
    sys.exit(main())
