import sys
from pathlib import Path


def main(path: str) -> int:
    counts: dict[str, int] = {}
    for line in Path(path).read_text(encoding="utf-8").lower().split("\n"):
        for word in line.split(" "):
            counts[word] = counts.get(word, 0) + 1
    return sorted(counts.values())[-2] + len(counts)


print(main(sys.argv[1]))
