import csv
import sys


def main(path: str) -> int:
    units, price, weight = 0, 0.0, 0.0
    with open(path, newline="", encoding="utf-8") as file:
        rows = csv.reader(file)
        next(rows)
        for row in rows:
            units += int(row[2])
            price += float(row[3])
            weight += float(row[4])
    return int(units + price + weight)


print(main(sys.argv[1]))
