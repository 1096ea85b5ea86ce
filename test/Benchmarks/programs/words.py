import sys


def words(text: str) -> list[str]:
    found, start = [], 0
    while (end := text.find(" ", start)) >= 0:
        found.append(text[start:end])
        start = end + 1
    return found


def main(n: int) -> int:
    seed = 1
    keys: list[str] = []
    counts: list[int] = []
    for _ in range(n):
        parts = []
        for _ in range(2000):
            seed = seed * 48271 % 2147483647
            parts.append("w" + str(seed % 20 * (seed % 13)) + " ")
        for w in words("".join(parts)):
            try:
                counts[keys.index(w)] += 1
            except ValueError:
                keys.append(w)
                counts.append(1)
    return sorted(counts)[-2] + len(keys)


print(main(int(sys.argv[1])))
