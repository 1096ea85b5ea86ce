"""Writes seeded random text from a grammar.

A rule is a line `name:` and then its alternatives, indented, one a line. Lines that begin with `#`
are comments. The first alternative must lead to no recursion, since it is the one that ends it.

| In an alternative | Stands for |
| --- | --- |
| $name | An alternative of that rule |
| $Name | The same, but chosen once for the whole text |
| @name | The same, but chosen once for this alternative |
| `a|b|c`, `2..9` | One of these words, or of these integers |
| ! at the start | Nothing; it marks an alternative as wild, and so as rare |
"""
import random
import re

Rules = dict[str, list[str]]

CHOICE = re.compile(r"`([^`]*)`")
RANGE = re.compile(r"(-?\d+)\.\.(-?\d+)")
REFERENCE = re.compile(r"([$@])([A-Za-z_]+)")
DEEPEST = 9


def parse(text: str) -> Rules:
    rules: Rules = {}
    alternatives: list[str] = []
    for line in text.splitlines():
        if line.startswith(" "):
            alternatives.append(line.strip())
        elif line and not line.startswith("#"):
            name = line.removesuffix(":")
            assert name not in rules, f"two rules are named {name}"
            alternatives = rules[name] = []
    return rules


class Writer:
    def __init__(self, rules: Rules, source: random.Random, wildness: float) -> None:
        self.rules, self.random, self.wildness = rules, source, wildness
        self.constants: dict[str, str] = {}
        self.open_rules: list[str] = []

    def write(self, template: str) -> str:
        repeated: dict[str, str] = {}

        def refer(match: re.Match[str]) -> str:
            sign, name = match.groups()
            chosen = self.constants if name[0].isupper() else repeated if sign == "@" else {}
            if name not in chosen:
                chosen[name] = self.expand(name)
            return chosen[name]

        return REFERENCE.sub(refer, CHOICE.sub(self.choose_word, template))

    def choose_word(self, match: re.Match[str]) -> str:
        if bounds := RANGE.fullmatch(match[1]):
            return str(self.random.randint(int(bounds[1]), int(bounds[2])))
        words: list[str] = match[1].split("|")
        return self.random.choice(words)

    def expand(self, name: str) -> str:
        alternatives = self.rules[name]
        recursions = self.open_rules.count(name)
        if len(self.open_rules) >= DEEPEST or self.random.random() < 0.6 * recursions:
            alternatives = alternatives[:1]
        elif self.random.random() >= self.wildness:
            alternatives = [each for each in alternatives if not each.startswith("!")]
        self.open_rules.append(name)
        text = self.write(self.random.choice(alternatives).removeprefix("!"))
        self.open_rules.pop()
        return text
