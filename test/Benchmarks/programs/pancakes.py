import sys


def main(rounds: int) -> int:
    seed, flips = 1, 0
    for _ in range(rounds):
        pile: list[int] = []
        for k in range(1, 13):
            seed = seed * 48271 % 2147483647
            pile.insert(seed % k, k)
        while pile[0] != 1:
            k = pile[0]
            pile[:k] = pile[k - 1 :: -1]
            flips += 1
    return flips


print(main(int(sys.argv[1])))
