import sys


def main(n: int) -> int:
    x = v = 0.0
    for _ in range(n):
        v += (9.81 - 0.25 * v * v / 80) * 1e-5
        x += v * 1e-5
    return int(x / 0.3048)


print(main(int(sys.argv[1])))
