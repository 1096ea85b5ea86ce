#!/usr/bin/env python3
"""Times scalar kernels against their twins in C (clang -O2) and Lua (LuaJIT), or everyday programs
against their twins in Python (PyPy and CPython), or decimal reals against GCC's and binary ones.

A time is the best wall time of the whole process over interleaved runs, so it includes start-up
and JIT compilation. A result that differs from C's or PyPy's is a failure.
"""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import decimal_speed
import everyday
import language_server
import parallel
from timing import COMPILED, DEFAULT_BIN, HERE, INTERPRETED, Command, Run, Table
from timing import best_runs, command_for, read_sizes, run

RPL_OPTIONS = ("--real", "--dialect")


def program_of(kernel: str) -> Path:
    """Its ending tells the tools its language."""
    files = (HERE / "kernels").glob(f"{kernel}.*")
    return next(file for file in files if file.suffix in (".rpl", ".vc", ".xml", ".hy"))


class Bench:
    def __init__(self, args: argparse.Namespace, scratch: Path) -> None:
        self.args, self.scratch = args, scratch
        self.rpli: Path = args.bin / "rpli"
        self.sizes = read_sizes(HERE / "kernels.tsv")

    def command(self, kernel: str, mode: str) -> Command:
        source, executable = HERE / "kernels" / kernel, self.scratch / f"{kernel}-c"
        if mode == "luajit":
            return ["luajit", f"{source}.lua"]
        if mode != "c":
            return command_for(program_of(kernel), mode, self.args.bin)
        build: Command = ["clang-19", "-O2", "-ffp-contract=off", f"{source}.c", "-lm"]
        subprocess.run([*build, "-o", executable], check=True)
        return [executable]

    def measure(self, kernel: str, modes: list[str]) -> dict[str, Run]:
        # A Hypatia session takes no arguments, so it has its size written in it.
        takes_size = program_of(kernel).suffix != ".hy"
        commands = {mode: self.command(kernel, mode) for mode in ["c", *modes]}
        for mode, command in commands.items():
            if takes_size or mode in ("c", "luajit"):
                command.append(self.sizes[kernel])
        return best_runs(commands, self.args.runs)

    def kernels(self, modes: list[str]) -> bool:
        table = Table("C", modes)
        needs_rpl = any(
            option.startswith(RPL_OPTIONS) for mode in modes for option in INTERPRETED.get(mode, [])
        )
        for kernel in self.args.names or self.sizes:
            if needs_rpl and program_of(kernel).suffix != ".rpl":
                continue
            runs = self.measure(kernel, modes)
            table.add_row(kernel, runs["c"], runs)
        return table.finish()

    def start_up(self) -> None:
        source, executable = self.scratch / "sum.rpl", self.scratch / "sum"
        source.write_text("1 2 +\n")
        subprocess.run([self.args.bin / "rplc", source, "-o", executable], check=True)
        runs = best_runs(
            {
                "luajit": ["luajit", "-e", "print(1 + 2)"],
                "rpli": [self.rpli, "-e", "1 2 +"],
                "executable": [executable],
            },
            200,
        )
        print(
            "start-up: "
            + ", ".join(
                f"{name} {done.seconds * 1000:.2f} ms "
                f"({done.seconds / runs['luajit'].seconds:.2f})"
                for name, done in runs.items()
            )
        )

    def short_runs(self) -> None:
        for kernel, size in (
            ("basel", "2000000"),
            ("mandelbrot", "90"),
            ("fib", "28"),
            ("queens", "9"),
        ):
            runs = best_runs(
                {mode: [*self.command(kernel, mode), size] for mode in ("interp", "jit")}, 40
            )
            print(
                f"short run of {kernel}: interpreted {runs['interp'].seconds * 1000:.1f} ms, "
                f"with the JIT {runs['jit'].seconds / runs['interp'].seconds:.2f} times that"
            )

    def memory(self) -> None:
        print(
            f"peak memory of the JIT on an empty program: {run([self.rpli, '--jit=eager', '-e', '1']).peak_mib:.0f} MiB"
        )
        for kernel in ("sieve", "text"):
            runs = self.measure(kernel, ["jit", "aot"])
            print(
                f"peak memory of {kernel}: "
                + ", ".join(f"{mode} {done.peak_mib:.0f} MiB" for mode, done in runs.items())
            )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="kernels or programs to run (default: all)")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN)
    parser.add_argument(
        "--modes",
        help=f"of luajit (kernels), cpython (programs), {', '.join([*INTERPRETED, *COMPILED])} "
        "(default: the first that applies, jit and aot)",
    )
    parser.add_argument("--runs", type=int, default=3)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--programs", action="store_true", help="time the everyday programs instead of the kernels"
    )
    instead.add_argument("--fractions", action="store_true", help="time exact fractions instead")
    instead.add_argument("--scripts", action="store_true", help="time dictionaries and CSV instead")
    instead.add_argument("--parallel", action="store_true", help="time PMAP against MAP instead")
    instead.add_argument("--editor", action="store_true", help="time the language server instead")
    instead.add_argument("--decimals", action="store_true", help="time decimal reals instead")
    instead.add_argument(
        "--overheads", action="store_true", help="measure start-up, short runs and memory instead"
    )
    args = parser.parse_args()
    args.bin = args.bin.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        # Hypatia reads its scripts from the current folder, and writes its results there.
        for script in (HERE / "kernels").glob("*.script"):
            shutil.copy(script, scratch)
        os.chdir(scratch)
        os.environ["HYPATIA_SEED"] = "1"
        bench = Bench(args, Path(scratch))
        folder = "fractions" if args.fractions else "scripts" if args.scripts else "programs"
        suite = everyday.Suite(folder)
        is_beside_python = args.programs or args.fractions or args.scripts
        peer, sizes = ("cpython", suite.sizes) if is_beside_python else ("luajit", bench.sizes)
        modes = [peer, "exact", "aot-exact"] if args.fractions else [peer, "jit", "aot"]
        if args.decimals:
            peer, sizes, modes = "jit", decimal_speed.SIZES, decimal_speed.MODES
        modes = args.modes.split(",") if args.modes else modes
        if unknown := (set(args.names) - set(sizes)) | (
            set(modes) - {peer, *INTERPRETED, *COMPILED}
        ):
            parser.error("unknown name or mode: " + ", ".join(sorted(unknown)))
        if is_beside_python:
            return 0 if suite.compare(args.names, modes, args.bin, args.runs) else 1
        if args.editor:
            return 0 if language_server.measure(args.bin, args.runs) else 1
        if args.parallel:
            own = [mode for mode in modes if mode != peer]
            return 0 if parallel.compare(own, args.bin, args.runs) else 1
        if args.decimals:
            return 0 if decimal_speed.compare(args.names, modes, args.bin, args.runs) else 1
        if not args.overheads:
            return 0 if bench.kernels(modes) else 1
        bench.start_up()
        bench.short_runs()
        bench.memory()
    return 0


if __name__ == "__main__":
    sys.exit(main())
