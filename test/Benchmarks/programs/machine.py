import sys
from typing import Any

CODE: list[Any] = [
    "dup",
    "push",
    3,
    "mul",
    "push",
    7,
    "add",
    "push",
    1009,
    "mod",
    "swap",
    "push",
    5,
    "mod",
    "add",
]


def run(x: int) -> int:
    stack, pc = [x], 0
    while pc < len(CODE):
        op = CODE[pc]
        if op == "push":
            pc += 1
            stack = [CODE[pc]] + stack
        elif op == "dup":
            stack = [stack[0]] + stack
        elif op == "swap":
            stack = [stack[1], stack[0]] + stack[2:]
        else:
            a, b = stack[1], stack[0]
            stack = [a + b if op == "add" else a * b if op == "mul" else a % b] + stack[2:]
        pc += 1
    return stack[0]


print(sum(run(k) for k in range(1, int(sys.argv[1]) + 1)))
