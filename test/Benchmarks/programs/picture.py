import sys


def main(n: int) -> int:
    pixels = bytearray(n * n)
    for row in range(n):
        for column in range(n):
            re = 2.5 * column / (n - 1) - 2
            im = 1.25 - 2.5 * row / (n - 1)
            x, y, steps = re, im, 0
            while x * x + y * y < 4 and steps < 30:
                x, y, steps = x * x - y * y + re, x * y + y * x + im, steps + 1
            if steps == 30:
                pixels[row * n + column] = 1
    return sum(pixels[row * n + column] for row in range(n) for column in range(n))


print(main(int(sys.argv[1])))
