import sys
from math import cos, sin, sqrt

Vector = tuple[float, float, float]
Matrix = tuple[Vector, Vector, Vector]
CORNERS = [(1.0, 1.0, 1.0), (1.0, -1.0, -1.0), (-1.0, 1.0, -1.0), (-1.0, -1.0, 1.0)]
FACES = [(0, 1, 2), (0, 3, 1), (0, 2, 3), (1, 3, 2)]
LAMP = (0.6, 0.0, 0.8)


def about_x(angle: float) -> Matrix:
    c, s = cos(angle), sin(angle)
    return ((1.0, 0.0, 0.0), (0.0, c, -s), (0.0, s, c))


def about_z(angle: float) -> Matrix:
    c, s = cos(angle), sin(angle)
    return ((c, -s, 0.0), (s, c, 0.0), (0.0, 0.0, 1.0))


def dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


def cross(u: Vector, v: Vector) -> Vector:
    return (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])


def minus(u: Vector, v: Vector) -> Vector:
    return (u[0] - v[0], u[1] - v[1], u[2] - v[2])


def norm(u: Vector) -> float:
    return sqrt(dot(u, u))


def apply(m: Matrix, v: Vector) -> Vector:
    return (dot(m[0], v), dot(m[1], v), dot(m[2], v))


def product(a: Matrix, b: Matrix) -> Matrix:
    columns = (
        (b[0][0], b[1][0], b[2][0]),
        (b[0][1], b[1][1], b[2][1]),
        (b[0][2], b[1][2], b[2][2]),
    )
    return (apply(columns, a[0]), apply(columns, a[1]), apply(columns, a[2]))


def project(point: Vector) -> Vector:
    x, y, z = point
    return (x / (z + 5), y / (z + 5), 1.0)


def light(a: Vector, b: Vector, c: Vector) -> float:
    normal = cross(minus(b, a), minus(c, a))
    size = norm(normal)
    return max(dot((normal[0] / size, normal[1] / size, normal[2] / size), LAMP), 0.0)


def main(n: int) -> int:
    total = 0.0
    for k in range(1, n + 1):
        turn = product(about_z(k * 0.01), about_x(k * 0.007))
        points = [apply(turn, corner) for corner in CORNERS]
        for a, b, c in FACES:
            total += light(points[a], points[b], points[c])
        total += norm(project(points[0]))
    return int(total)


print(main(int(sys.argv[1])))
