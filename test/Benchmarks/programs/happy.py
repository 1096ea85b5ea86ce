import sys


def digit_squares(n: int) -> int:
    return sum(int(c) ** 2 for c in str(n))


def is_happy(n: int) -> bool:
    seen = []
    while n not in seen:
        seen.append(n)
        n = digit_squares(n)
    return n == 1


print(sum(is_happy(k) for k in range(1, int(sys.argv[1]) + 1)))
