import sys

NAMES = ["bolt", "nut", "washer", "screw", "rivet", "hinge", "bracket", "spring", "clip", "pin"]
Record = tuple[str, int, int]
Order = tuple[str, int]


def make_order(k: int) -> Order:
    return (NAMES[(k * k + k % 7) % 10], k % 9 + 1)


def sell(stock: list[Record], order: Order) -> int:
    name, wanted = order
    place = NAMES.index(name)
    _, price, count = stock[place]
    if count >= wanted:
        stock[place] = (name, price, count - wanted)
        return price * wanted
    stock[place] = (name, (price + 1) % 200, count + 50)
    return 0


def main(n: int) -> int:
    stock = [(name, len(name) * 15, 40) for name in NAMES]
    total = 0
    for day in range(1, n + 1):
        orders = [make_order(day + k) for k in range(1, 21)]
        total += sum([sell(stock, order) for order in orders])
        total += sum(price * count for _, price, count in stock)
    return total


print(main(int(sys.argv[1])))
