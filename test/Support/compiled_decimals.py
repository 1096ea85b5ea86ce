"""Compares compiled arithmetic at twelve digits with Python's, on seeded random operands.

Takes a count, and then options for rpli.
"""

import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from decimal import Context, Decimal

from decimals import operand

TWELVE = Context(prec=12)
# What fits a tag and a payload. Literals are read with so many digits.
SHORT = Context(prec=34)
# The later ones take results as operands, which compiled code keeps in parts.
FORMULAS: dict[str, Callable[[Decimal, Decimal, Decimal], Decimal]] = {
    "a b +": lambda a, b, c: TWELVE.add(a, b),
    "a b -": lambda a, b, c: TWELVE.subtract(a, b),
    "a b *": lambda a, b, c: TWELVE.multiply(a, b),
    "a b /": lambda a, b, c: TWELVE.divide(a, b),
    "a b < a b == 2 * +": lambda a, b, c: Decimal((a < b) + 2 * (a == b)),
    "a b * a c * -": lambda a, b, c: TWELVE.subtract(TWELVE.multiply(a, b), TWELVE.multiply(a, c)),
    "a b + b c - *": lambda a, b, c: TWELVE.multiply(TWELVE.add(a, b), TWELVE.subtract(b, c)),
    "a b / NEG c 3 * /": lambda a, b, c: TWELVE.divide(
        TWELVE.divide(a, b).copy_negate(), TWELVE.multiply(c, 3)
    ),
    "a 2 * b c + MAX ABS": lambda a, b, c: max(TWELVE.multiply(a, 2), TWELVE.add(b, c)).copy_abs(),
}


def operands(chance: random.Random) -> list[Decimal]:
    spread = chance.choice([0, 1, 1, 4, 10, 10, 45, 240])
    a, b, c = (SHORT.plus(operand(chance, 12, spread)) for _ in range(3))
    if chance.random() < 0.1:
        b = chance.choice([TWELVE.next_plus, TWELVE.plus, TWELVE.minus])(a)
    if chance.random() < 0.1:
        c = Decimal(chance.choice([-1, 1]) * 2 ** chance.randint(0, 64) + chance.choice([0, 0, 3]))
    return chance.sample([a, b, c], 3)


def main() -> None:
    count, *options = sys.argv[1:]
    chance = random.Random(12)
    rows = [operands(chance) for _ in range(int(count))]
    numbers = "\n".join(" ".join(f"{number:E}" for number in row) for row in rows)
    fetch = "numbers k GET numbers k 1 + GET numbers k 2 + GET → a b c"
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".rpl") as source:
        source.write(f"{{ {numbers} }} 12 SETPREC → numbers « 1 numbers SIZE FOR k\n")
        source.write(f"{fetch} « {' '.join(FORMULAS)} » 3 STEP »\n")
        source.flush()
        command = ["rpli", f"--real=decimal:{SHORT.prec}", *options, source.name]
        output = subprocess.check_output(command, encoding="utf-8")
    expected = [(row, text, formula(*row)) for row in rows for text, formula in FORMULAS.items()]
    differing = 0
    for (row, text, result), line in zip(expected, output.splitlines(), strict=True):
        if Decimal(line) != result:
            differing += 1
            print(f"{text} of {row} gives {line}, not {result}")
    print(f"{len(expected) - differing} agree, {differing} differ")


if __name__ == "__main__":
    main()
