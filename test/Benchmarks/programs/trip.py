import sys

# Kilometres, litres and hours.
MILE, GALLON, MINUTE = 1.609344, 3.785411784, 1 / 60


def thirst(speed: float) -> float:
    return (speed / 100) ** 2 * 0.03 + 0.04


def main(n: int) -> int:
    tank, clock, fills, fines = 50.0, 0.0, 0, 0
    for k in range(1, n + 1):
        leg, speed = (k % 37 + 3.5) * MILE, k % 61 + 70.0
        clock += leg / speed
        tank -= leg * thirst(speed)
        if speed > 75 * MILE:
            fines += 1
        if tank < 2 * GALLON:
            tank += 10 * GALLON
            clock += 10 * MINUTE
            fills += 1
    return int(clock / 24) + fills + fines


print(main(int(sys.argv[1])))
