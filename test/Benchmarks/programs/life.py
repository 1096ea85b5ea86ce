import sys

N = 32
Grid = list[list[int]]


def around(grid: Grid, r: int, c: int) -> int:
    count = -grid[r][c]
    for down in (-1, 0, 1):
        for right in (-1, 0, 1):
            count += grid[(r + down) % N][(c + right) % N]
    return count


def next_cell(grid: Grid, r: int, c: int) -> int:
    count = around(grid, r, c)
    return 1 if count == 3 else grid[r][c] if count == 2 else 0


def main(n: int) -> int:
    sides = range(1, N + 1)
    grid = [[int((r * r * c + c * c * 3 + r) % 7 < 3) for c in sides] for r in sides]
    total = 0
    for _ in range(n):
        grid = [[next_cell(grid, r, c) for c in range(N)] for r in range(N)]
        total += sum(sum(row) for row in grid)
    return total


print(main(int(sys.argv[1])))
