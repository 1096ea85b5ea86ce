import sys
from collections.abc import Callable


def root(f: Callable[[float], float], a: float, b: float) -> float:
    """Secants that keep the root enclosed (Anderson and Björck), to the last digits."""
    fa, fb = f(a), f(b)
    while fb != 0:
        x = b - fb * (b - a) / (fb - fa)
        if abs(x - b) <= 1e-15 * abs(x):
            return x
        fx = f(x)
        if (fx < 0) != (fb < 0):
            a, fa = b, fb
        else:
            scale = 1 - fx / fb
            fa *= scale if scale > 0 else 0.5
        b, fb = x, fx
    return b


def main(n: int) -> int:
    loan, total = 10000.0, 0.0
    for k in range(1, n + 1):
        months, payment = k % 48 + 24, k / n * 100.0 + 450
        rate = root(lambda r: payment * (1 - (1 + r) ** -months) / r - loan, 0.001, 0.1)
        total += rate * 1200
    return int(total / n * 1000)


print(main(int(sys.argv[1])))
