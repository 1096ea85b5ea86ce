import sys

Tree = list["Tree"]


def grow(depth: int) -> Tree:
    return [grow(depth - 1), grow(depth - 1)] if depth else []


def nodes(tree: Tree) -> int:
    return nodes(tree[0]) + nodes(tree[1]) + 1 if tree else 1


print(sum(nodes(grow(14)) for _ in range(int(sys.argv[1]))))
