import sys

ABC = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"


def encipher(text: str, shift: int) -> str:
    out = []
    for c in text:
        place = ABC.find(c) + 1
        out.append(chr((place + shift) % 26 + 65) if place else c)
    return "".join(out)


def squeeze(text: str) -> str:
    out, last, count = [], text[0], 0
    for c in text:
        if c == last:
            count += 1
        else:
            out.append(str(count) + last)
            last, count = c, 1
    return "".join(out) + str(count) + last


def unsqueeze(text: str) -> str:
    out, count = [], 0
    for c in text:
        if "0" <= c <= "9":
            count = count * 10 + ord(c) - 48
        else:
            for _ in range(count):
                out.append(c)
            count = 0
    return "".join(out)


def mask(text: str) -> str:
    letters = list(text)
    for k in range(6, len(letters), 7):
        letters[k] = "*"
    return "".join(letters)


def main(n: int) -> int:
    plain = "".join((ABC[k * 11 % 26] if k % 6 else " ") * (k * k % 5 + 1) for k in range(1, 301))
    total = 0
    for shift in range(1, n + 1):
        secret = mask(encipher(plain, shift))
        short = squeeze(secret)
        total += len(short) + (unsqueeze(short) == secret) + secret.find("E") + 1
    return total


print(main(int(sys.argv[1])))
