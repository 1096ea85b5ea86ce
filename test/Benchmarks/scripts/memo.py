import sys

memo = {1: 0}


def steps(n: int) -> int:
    if n in memo:
        return memo[n]
    count = memo[n] = steps(n * 3 + 1 if n % 2 else n // 2) + 1
    return count


print(max(steps(k) for k in range(1, int(sys.argv[1]) + 1)) + len(memo))
