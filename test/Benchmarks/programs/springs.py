import sys
from math import sqrt

Vector = tuple[float, float, float, float]


def plus(a: Vector, b: Vector) -> Vector:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3])


def times(a: Vector, s: float) -> Vector:
    return (a[0] * s, a[1] * s, a[2] * s, a[3] * s)


def over(a: Vector, s: float) -> Vector:
    return (a[0] / s, a[1] / s, a[2] / s, a[3] / s)


def rates(state: Vector) -> Vector:
    x, y, u, v = state
    return (u, v, (y - x) * 0.5 - x - x * x * x * 0.1, (x - y) * 0.5 - y)


def rk4(s: Vector, h: float) -> Vector:
    k1 = times(rates(s), h)
    k2 = times(rates(plus(over(k1, 2), s)), h)
    k3 = times(rates(plus(over(k2, 2), s)), h)
    k4 = times(rates(plus(k3, s)), h)
    return plus(over(plus(plus(k1, times(plus(k2, k3), 2)), k4), 6), s)


def main(n: int) -> int:
    state = (1.0, 0.0, 0.0, 0.5)
    for _ in range(n):
        state = rk4(state, 0.0001)
    return int(sqrt(sum(x * x for x in state)) * 100000)


print(main(int(sys.argv[1])))
