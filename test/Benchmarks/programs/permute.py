import sys


def permutations(items: list[int]) -> list[list[int]]:
    if len(items) == 1:
        return [items]
    found = []
    for k, first in enumerate(items):
        found += [[first] + rest for rest in permutations(items[:k] + items[k + 1 :])]
    return found


def length(path: list[int], toll: int) -> int:
    return sum((a * b + toll) % 17 + abs(a - b) for a, b in zip(path, path[1:]))


def main(n: int) -> int:
    total = 0
    for toll in range(1, n + 1):
        total += min(length(path, toll) for path in permutations([1, 2, 3, 4, 5, 6, 7]))
    return total


print(main(int(sys.argv[1])))
