import sys


def sift(heap: list[int], top: int, size: int) -> None:
    while (child := 2 * top + 1) < size:
        if child + 1 < size and heap[child] < heap[child + 1]:
            child += 1
        if heap[top] >= heap[child]:
            return
        heap[top], heap[child] = heap[child], heap[top]
        top = child


def heap_sort(heap: list[int]) -> None:
    for k in reversed(range(len(heap) // 2)):
        sift(heap, k, len(heap))
    for k in range(len(heap) - 1, 0, -1):
        heap[0], heap[k] = heap[k], heap[0]
        sift(heap, 0, k)


def search(items: list[int], x: int) -> int:
    low, high = 0, len(items)
    while low < high:
        middle = (low + high) // 2
        if items[middle] < x:
            low = middle + 1
        else:
            high = middle
    return low + 1


def main(n: int) -> int:
    seed, total = 7, 0
    for _ in range(n):
        items = []
        for _ in range(2000):
            seed = seed * 48271 % 2147483647
            items.append(seed % 50000)
        heap_sort(items)
        for x in range(0, 50000, 25):
            total += search(items, x)
    return total


print(main(int(sys.argv[1])))
