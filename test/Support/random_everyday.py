"""Writes seeded random RPL programs whose hot loops work on lists, strings, arrays, units, formulas,
long integers, decimals, fractions, pictures and dictionaries.

Where random_rpl.py mixes everything, a program here keeps to one or two topics, and most of its
operands fit their commands. So its loops run long enough to be compiled for what they first see,
and then a size, a kind, a unit or a formula changes.

A topic NAME has these rules in the notation of grammar.py. All may use the loop's counter `k`,
except the first two.

| Rule | Writes |
| --- | --- |
| NAME_setup | What makes the topic's variables |
| NAME_variables | Those of them that may be locals instead |
| NAME_upkeep | What keeps them bounded and usable, once in each iteration |
| NAME | A statement, which leaves the stack as it is |
| NAME_change | A statement that breaks what compiled code may have assumed |
| NAME_carried | A loop of its own that carries objects on the stack |
"""
import random

import grammar
import random_collections
import random_dictionaries
import random_exact
import random_loops
import random_pictures
import random_quantities

TOPICS = (
    "lists records strings mapping arrays units formulas integers stack loops decimals fractions"
    " pictures dictionaries"
).split()

COMMON = """
# A small integer that is never negative.
natural:
  k
  k `2..9` *
  k SQ `5..23` MOD
  `0..9`
integer:
  $natural
  $natural `1..12` -
  `-3..9`
real:
  k `0.5|0.1|-1.25|1.` *
  `0.5|2.|-1.25|0.1|0.|-0.`
number:
  $integer
  $real
# A number of the kind that this program mostly has.
usual:
  $integer $Kind
Kind:
  `||0.5 *|0.1 *`
unusual:
  `2.5|7|-0.|3.|0`
  $number
  `9223372036854775807|-9223372036854775808|100000000000000000000|9007199254740993|1E300`
  !`"s"|(1,2)|{ 1 2 }|{ }|#5h|2_m|:t:3|[ 1 2 ]`

# Tests that hold once, from some iteration on, and by turns.
once:
  k `3..12` ==
sometimes:
  $once
  k `3..12` >
  k `2..7` MOD 0 ==
  k 8 MOD 4 ≥

# Each takes an object. One that is kept shows at the end whether a later change has reached it.
keep:
  '`R1|R2|R3`' STO
  IF $sometimes THEN 'R1' ELSE '`R2|R3`' END STO
  IF $sometimes THEN « 'R1' STO » ELSE « 1 →LIST 'R2' STO » END EVAL
  1 →LIST KEPT SWAP $join 'KEPT' STO
  1 →LIST KEPT SWAP $join 'KEPT' STO
  IF $sometimes THEN 1 →LIST KEPT SWAP $join 'KEPT' STO ELSE DROP END
  →STR DUP SIZE SWAP "1" POS + $tally
# Each takes a number.
tally:
  SUM 3 * + 1000003 MOD 'SUM' STO
  'SUM' STO+
  CASE $once THEN 'R3' END $sometimes THEN 'SUM' END 'SUM' END STO+
  $keep
passes:
  `13..30`
"""
RULES = grammar.parse(
    COMMON
    + random_collections.RULES
    + random_quantities.RULES
    + random_loops.RULES
    + random_exact.RULES
    + random_pictures.RULES
    + random_dictionaries.RULES
)


class Generator:
    def __init__(self, seed: int, dialect: str, topic: str | None) -> None:
        self.random = random.Random(seed)
        join, add = ("ADD", "+") if dialect == "newrpl" else ("+", "ADD")
        rules = {**RULES, "join": [join], "add": [add]}
        wildness = self.random.choice([0, 0, 0.3, 1])
        self.write = grammar.Writer(rules, self.random, wildness).write
        count = self.random.choice([1, 1, 2])
        self.topics = [topic] if topic else self.random.sample(TOPICS, count)
        self.catching = self.random.choice([0, 0.2, 0.9] if wildness else [0, 0, 0.2])

    def for_each_topic(self, suffix: str) -> str:
        return " ".join(self.write(f"${topic}_{suffix}") for topic in self.topics)

    def statement(self) -> str:
        topic = self.random.choice(self.topics)
        forms = {
            f"${topic}": 12,
            f"IF $sometimes THEN ${topic} ELSE ${topic} END": 2,
            f"IF $once THEN ${topic}_change END": 3,
            f"IF k 9 MOD 0 == THEN ${topic}_carried END": 0.5,
        }
        text = self.write(self.random.choices(list(forms), list(forms.values()))[0])
        if self.random.random() >= self.catching:
            return text
        if self.random.random() < 0.4:
            return f"IFERR {text} THEN ERRN 'R3' STO END"
        handler = self.write("DEPTH below - 0 MAX →LIST ERRN 2 →LIST $keep")
        return f"DEPTH → below « IFERR {text} THEN {handler} END »"

    def loop(self) -> str:
        if self.random.random() < 0.25:
            return self.write(f"1 → k « ${self.random.choice(self.topics)}_carried »")
        statements = [self.statement() for _ in range(self.random.randint(2, 5))]
        body = "\n  ".join(["", *statements, self.for_each_topic("upkeep")]) + "\n"
        if self.random.random() < 0.8:
            return self.write("1 $passes FOR k") + body + "NEXT"
        return "1 → k « DO" + body + self.write("UNTIL 'k' INCR $passes > END »")

    def program(self) -> str:
        lines = ["{ } 'KEPT' STO 0 'SUM' STO 0 'R1' STO 0 'R2' STO 0 'R3' STO"]
        lines.append(self.for_each_topic("setup"))
        names = self.for_each_topic("variables")
        for _ in range(self.random.randint(2, 3)):
            loop = self.loop()
            if self.random.random() < 0.4:
                recalled = " ".join(f"'{name}' RCL" for name in names.split())
                loop = f"{recalled} → {names} « {loop} {names} »"
            if self.random.random() < 0.9:
                loop = f"IFERR {loop} THEN ERRM END"
            lines.append(loop)
        return "\n".join([*lines, f"16 SCI KEPT SUM R1 R2 R3 {names}"]) + "\n"


def program(seed: int, dialect: str, topic: str | None = None) -> str:
    return Generator(seed, dialect, topic).program()
