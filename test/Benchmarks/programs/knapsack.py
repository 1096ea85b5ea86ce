import sys


def pack(weights: list[int], values: list[int], room: int) -> int:
    table = [[0] * (room + 1) for _ in range(len(weights) + 1)]
    for k, (weight, value) in enumerate(zip(weights, values)):
        for c in range(room + 1):
            best = table[k][c]
            if c >= weight:
                best = max(best, table[k][c - weight] + value)
            table[k + 1][c] = best
    return table[-1][room]


def main(n: int) -> int:
    total = 0
    for r in range(1, n + 1):
        weights = [k * r % 23 + 3 for k in range(1, 61)]
        values = [(k * k + r) % 41 + 1 for k in range(1, 61)]
        total += pack(weights, values, 400)
    return total


print(main(int(sys.argv[1])))
