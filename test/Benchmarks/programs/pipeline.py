import sys


def main(n: int) -> int:
    total = 0
    for r in range(1, n + 1):
        xs = [k * r % 97 for k in range(1, 1001)]
        xs = [abs(a - b) for a, b in zip(xs, xs[::-1])]
        xs = [a + b + c for a, b, c in zip(xs, xs[1:], xs[2:])]
        xs = [x for x in xs if x % 2 == 0] + [0]
        total += sum([x * 2 + 1 for x in xs])
    return total


print(main(int(sys.argv[1])))
