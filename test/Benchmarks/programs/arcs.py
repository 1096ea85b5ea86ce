import sys
from collections.abc import Callable
from math import cos, exp, pi, sin, sqrt

# Each node of the 15-point Kronrod rule, its weight, and its weight in the 7-point Gauss rule.
RULE = [
    (0.991455371120812639, 0.022935322010529225, 0.0),
    (0.949107912342758525, 0.063092092629978553, 0.129484966168869693),
    (0.864864423359769073, 0.104790010322250184, 0.0),
    (0.741531185599394440, 0.140653259715525919, 0.279705391489276668),
    (0.586087235467691130, 0.169004726639267903, 0.0),
    (0.405845151377397167, 0.190350578064785410, 0.381830050505118945),
    (0.207784955007898468, 0.204432940075298892, 0.0),
]


def integral(f: Callable[[float], float], a: float, b: float, tolerance: float = 1e-12) -> float:
    middle, half = (a + b) / 2, (b - a) / 2
    centre = f(middle)
    kronrod, gauss = 0.209482141084727828 * centre, 0.417959183673469388 * centre
    for node, kronrod_weight, gauss_weight in RULE:
        pair = f(middle - half * node) + f(middle + half * node)
        kronrod += kronrod_weight * pair
        gauss += gauss_weight * pair
    if abs(kronrod - gauss) * half <= tolerance:
        return kronrod * half
    return integral(f, a, middle, tolerance) + integral(f, middle, b, tolerance)


def perimeter(a: float, b: float) -> float:
    return 4 * integral(lambda t: sqrt((a * sin(t)) ** 2 + (b * cos(t)) ** 2), 0.0, pi / 2)


def main(n: int) -> int:
    total = 0.0
    for k in range(1, n + 1):
        w = k / n * 4.0 + 1
        total += perimeter(w, 1.0)
        total += integral(lambda x: exp(-x) * cos(w * x), 0.0, 3.0)
    return int(total / n * 100000)


print(main(int(sys.argv[1])))
