import sys
from collections import deque


def main(n: int) -> int:
    dist = [[-1] * (n + 1) for _ in range(n + 1)]
    dist[1][1] = 0
    queue = deque([(1, 1)])
    while queue:
        row, column = queue.popleft()
        for down, right in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            r, c = row + down, column + right
            if 1 <= r <= n and 1 <= c <= n and dist[r][c] < 0 and (r * 7 + c * 13 + r * c) % 11:
                dist[r][c] = dist[row][column] + 1
                queue.append((r, c))
    return sum(dist[n][1:])


print(main(int(sys.argv[1])))
