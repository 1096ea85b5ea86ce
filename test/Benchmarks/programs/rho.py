import sys
from math import gcd


def power_mod(base: int, power: int, m: int) -> int:
    result = 1
    while power > 0:
        power, odd = divmod(power, 2)
        if odd:
            result = result * base % m
        base = base * base % m
    return result


def is_strong(a: int, n: int) -> bool:
    d, s = n - 1, 0
    while d % 2 == 0:
        d, s = d // 2, s + 1
    x = power_mod(a, d, n)
    strong = x == 1
    for _ in range(s):
        strong = strong or x == n - 1
        x = x * x % n
    return strong


def is_prime(n: int) -> bool:
    return all(is_strong(a, n) for a in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37))


def rho(n: int) -> int:
    x, y, steps, factor = 2, 2, 0, 1
    while factor == 1 and steps < 300:
        x = (x * x + 1) % n
        y = (y * y + 1) % n
        y = (y * y + 1) % n
        steps += 1
        factor = gcd(abs(x - y), n)
    return factor


def main(count: int) -> int:
    total = 0
    for k in range(1, count + 1):
        n = 2**64 - 2 * k + 1
        total += 1000 if is_prime(n) else rho(n) % 1000
    return total


print(main(int(sys.argv[1])))
