"""The files that some benchmarks read. Each function gives the same text for the same size."""
import random
import string
from collections.abc import Callable
from itertools import accumulate


def prose(words: int) -> str:
    """Lines of twelve words, out of 50,000 that are as frequent as Zipf's law says."""
    draw = random.Random(1)
    vocabulary = [
        "".join(draw.choices(string.ascii_lowercase, k=draw.randint(2, 10))) for _ in range(50_000)
    ]
    weights = list(accumulate(1 / rank for rank in range(1, len(vocabulary) + 1)))
    chosen = draw.choices(vocabulary, cum_weights=weights, k=words)
    return "\n".join(" ".join(chosen[at : at + 12]).capitalize() for at in range(0, words, 12))


def sales(rows: int) -> str:
    draw = random.Random(1)
    items = ["Tea", "Milk", '"Oats, rolled"', "Coffee beans", '"Pipe, 3"" wide"']
    lines = ["date,item,units,price,weight"]
    lines += [
        f"2024-{draw.randint(1, 12):02}-{draw.randint(1, 28):02},{draw.choice(items)},"
        f"{draw.randint(1, 500)},{draw.uniform(0.5, 900):.2f},{draw.uniform(0, 40):.3f}"
        for _ in range(rows)
    ]
    return "\r\n".join(lines) + "\r\n"


INPUTS: dict[str, Callable[[int], str]] = {"frequencies": prose, "columns": sales}
