import sys


def is_palindrome(n: int) -> bool:
    text = str(n)
    return text == text[::-1]


def digit_sum(n: int) -> int:
    return sum(ord(c) - 48 for c in str(n))


def main(n: int) -> int:
    total = 0
    for k in range(1, n + 1):
        x, steps = k, 0
        while not is_palindrome(x) and steps < 8:
            x += int(str(x)[::-1])
            steps += 1
        total += digit_sum(x) + steps
    return total


print(main(int(sys.argv[1])))
