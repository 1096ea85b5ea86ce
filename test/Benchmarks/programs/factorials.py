import sys


def factorial(n: int) -> int:
    product = 1
    for k in range(1, n + 1):
        product *= k
    return product


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def central(n: int) -> int:
    ways = 1
    for k in range(1, n + 1):
        ways = ways * (n + k) // k
    return ways


def group_sum(n: int) -> int:
    total = 0
    while n:
        n, group = divmod(n, 1000000000)
        total += group
    return total


def main(n: int) -> int:
    total = 0
    for r in range(1, n + 1):
        m = r % 50 + 500
        total += group_sum(factorial(m)) + len(str(fibonacci(4 * m))) + central(m) % 1000003
    return total


print(main(int(sys.argv[1])))
