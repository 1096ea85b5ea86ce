import sys
from math import sqrt

Vector = tuple[float, float, float]


def plus(u: Vector, v: Vector) -> Vector:
    return (u[0] + v[0], u[1] + v[1], u[2] + v[2])


def minus(u: Vector, v: Vector) -> Vector:
    return (u[0] - v[0], u[1] - v[1], u[2] - v[2])


def times(u: Vector, s: float) -> Vector:
    return (u[0] * s, u[1] * s, u[2] * s)


def norm(u: Vector) -> float:
    return sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2])


def main(n: int) -> int:
    position = [(0.0, 0.0, 0.0), (1.0, 0.0, 0.1), (0.0, 4.0, -0.2)]
    velocity = [(0.0, 0.0, 0.0), (0.0, 1.0, 0.0), (-0.5, 0.0, 0.0)]
    mass = [1.0, 0.0001, 0.0002]
    for _ in range(n):
        for a in range(3):
            pull = (0.0, 0.0, 0.0)
            for b in range(3):
                if a != b:
                    d = minus(position[b], position[a])
                    r = norm(d)
                    pull = plus(pull, times(d, mass[b] / (r * r * r)))
            velocity[a] = plus(times(pull, 0.001), velocity[a])
        for a in range(3):
            position[a] = plus(position[a], times(velocity[a], 0.001))
    return int(norm(position[2]) * 1000)


print(main(int(sys.argv[1])))
