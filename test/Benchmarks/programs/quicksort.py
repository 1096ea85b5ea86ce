import sys


def qsort(items: list[int]) -> list[int]:
    if len(items) < 2:
        return items
    pivot = items[0]
    low: list[int] = []
    high: list[int] = []
    for x in items[1:]:
        (low if x < pivot else high).append(x)
    return qsort(low) + [pivot] + qsort(high)


def main(n: int) -> int:
    seed, total = 1, 0
    for _ in range(n):
        items = []
        for _ in range(2000):
            seed = seed * 48271 % 2147483647
            items.append(seed)
        total += qsort(items)[999]
    return total


print(main(int(sys.argv[1])))
