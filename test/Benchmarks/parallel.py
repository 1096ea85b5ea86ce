"""Times PMAP against MAP, on items that each take a noticeable time."""
from pathlib import Path

from timing import best_runs, command_for

ITEMS = {
    "arithmetic": "→ n « 0 1 40000000 FOR k k n + √ + NEXT IP »",
    "lists": "→ n « 0 1 2000 START 'k*n MOD 1009' 'k' 1 5000 1 SEQ SORT 2500 GET + NEXT »",
}


def compare(modes: list[str], tools: Path, count: int) -> bool:
    """Prints how many times as fast PMAP is, and tells whether it gave MAP's results."""
    print(f"{'speed / MAP':12}" + "".join(f"{mode:>14}" for mode in modes))
    agrees = True
    for name, item in ITEMS.items():
        cells = ""
        for mode in modes:
            commands = {}
            for word in ("MAP", "PMAP"):
                program = Path(f"{name}-{word}.rpl")
                text = f"'k' 'k' 1 16 1 SEQ « {item} » {word} ΣLIST"
                program.write_text(text, encoding="utf-8")
                commands[word] = command_for(program, mode, tools)
            runs = best_runs(commands, count)
            agrees &= runs["MAP"].result is not None and runs["MAP"].result == runs["PMAP"].result
            cells += f"{runs['MAP'].seconds / runs['PMAP'].seconds:14.2f}"
        print(f"{name:12}{cells}", flush=True)
    return agrees
