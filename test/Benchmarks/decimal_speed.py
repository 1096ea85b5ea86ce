"""Times decimal reals of twelve digits: beside C on GCC's _Decimal64, and beside binary reals."""
import subprocess
from pathlib import Path

from timing import HERE, Command, Table, best_runs, command_for, read_sizes

FOLDER = HERE / "decimals"
SIZES = read_sizes(FOLDER / "sizes.tsv")
MODES = ["decimal12", "aot-decimal12", "hp48"]


def build(compiler: str, source: Path) -> Command:
    executable = Path.cwd() / f"{source.stem}-{compiler}"
    subprocess.run([compiler, "-O2", "-ffp-contract=off", source, "-o", executable], check=True)
    return [executable]


def compare(names: list[str], modes: list[str], tools: Path, count: int) -> bool:
    """Prints two tables, and tells whether every result was right."""

    def add_row(table: Table, name: str, program: Path, others: dict[str, Command]) -> None:
        commands = others | {mode: command_for(program, mode, tools) for mode in modes}
        runs = best_runs({mode: [*each, SIZES[name]] for mode, each in commands.items()}, count)
        table.add_row(name, runs["binary"], runs)

    kernels = [name for name in names or SIZES if (FOLDER / f"{name}.c").exists()]
    table = Table("C", ["gcc-decimal", *modes])
    for name in kernels:
        twins = {
            "binary": build("clang-19", HERE / "kernels" / f"{name}.c"),
            "gcc-decimal": build("gcc", FOLDER / f"{name}.c"),
        }
        add_row(table, name, HERE / "kernels" / f"{name}.rpl", twins)
    are_right = table.finish()
    table = Table("rpli", modes)
    for name in names or SIZES:
        if name not in kernels:
            program = FOLDER / f"{name}.rpl"
            add_row(table, name, program, {"binary": command_for(program, "jit", tools)})
    return table.finish() and are_right
