import sys


def merge(a: list[int], b: list[int]) -> list[int]:
    merged, i, j = [], 0, 0
    while i < len(a) and j < len(b):
        if a[i] <= b[j]:
            merged.append(a[i])
            i += 1
        else:
            merged.append(b[j])
            j += 1
    return merged + a[i:] + b[j:]


def merge_sort(items: list[int]) -> list[int]:
    if len(items) < 2:
        return items
    half = len(items) // 2
    return merge(merge_sort(items[:half]), merge_sort(items[half:]))


def main(n: int) -> int:
    seed, total = 1, 0
    for _ in range(n):
        items = []
        for _ in range(1000):
            seed = seed * 16807 % 2147483647
            items.append(seed % 100000)
        items = merge_sort(items)
        total += items[249] + items[749]
    return total


print(main(int(sys.argv[1])))
