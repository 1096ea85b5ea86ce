import sys
from math import cos, sin


def main(n: int) -> int:
    total = 0.0
    for k in range(1, n + 1):
        e = m = k / n * 3.0
        while True:
            step = (e - 0.3 * sin(e) - m) / (1 - 0.3 * cos(e))
            e -= step
            if abs(step) < 1e-9:
                break
        total += sum(e**j / j for j in range(1, 5))
    return int(total)


print(main(int(sys.argv[1])))
