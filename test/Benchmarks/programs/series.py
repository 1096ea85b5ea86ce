import sys
from math import pi, sin


def term(k: int, x: float) -> float:
    return sin((2 * k - 1) * x) / (2 * k - 1)


def wave(x: float, m: int) -> float:
    return 4 / pi * sum(term(k, x) for k in range(1, m + 1))


def square(x: float) -> int:
    return 1 if x < pi else -1


def miss(x: float, m: int) -> float:
    return (wave(x, m) - square(x)) ** 2


def main(n: int) -> int:
    total = 0.0
    for j in range(1, n + 1):
        x = j * 6.28 / n
        total += miss(x, 12) + miss(x, 3)
    return int(total / n * 1000000)


print(main(int(sys.argv[1])))
