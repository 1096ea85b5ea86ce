import sys


class Lift:
    def __init__(self) -> None:
        self.calls = [False] * 21
        self.going_up, self.door_open = True, False
        self.level, self.stops = 1, 0

    def is_called(self, low: int, high: int) -> bool:
        called = False
        for floor in range(low, high + 1):
            called |= self.calls[floor]
        return called

    def tick(self) -> None:
        if self.door_open:
            self.door_open = False
        elif self.calls[self.level]:
            self.calls[self.level], self.door_open = False, True
            self.stops += 1
        elif self.going_up & self.is_called(self.level + 1, 20):
            self.level += 1
        elif (not self.going_up) & self.is_called(1, self.level - 1):
            self.level -= 1
        else:
            self.going_up = not self.going_up


def main(n: int) -> int:
    lift, seed = Lift(), 1
    for _ in range(n):
        seed = seed * 75 % 65537
        if seed % 4 == 0:
            lift.calls[seed // 4 % 20 + 1] = True
        lift.tick()
    return lift.stops * 100 + lift.level


print(main(int(sys.argv[1])))
