import sys


def modpow(b: int, p: int, m: int) -> int:
    result = 1
    while p:
        if p % 2:
            result = result * b % m
        b = b * b % m
        p //= 2
    return result


def main(n: int) -> int:
    total = 0
    for k in range(1, n + 1):
        a, b = 1, 0
        for j in range(1, 61):
            a, b = b + a * (j + k % 7), a
        total = (total + modpow(k, 1000000000000000003 + k, 2305843009213693951) + a) % 1000003
    return total


print(main(int(sys.argv[1])))
