"""Jobs for scaling.py: idioms that would copy a whole object at each step if done naively, and
programs that show what large lists and their slices cost in memory.

Each takes its size as `n`, and leaves a number.
"""

LIST = "1 n FOR k k NEXT n →LIST"
TEXT = '"" 1 n START "x" + NEXT'
NAME = '"V" k + S~N'

IDIOMS = {
    "tail": f"{LIST} 'L' STO 0 WHILE L SIZE REPEAT L HEAD + L TAIL 'L' STO END",
    "tail_string": f"{TEXT} 'S' STO 0 WHILE S SIZE REPEAT S HEAD NUM + S TAIL 'S' STO END",
    "prepend": "{ } 1 n FOR k k SWAP + NEXT SIZE",
    "prepend_stored": "{ } 'L' STO 1 n FOR k k 'L' STO+ NEXT L SIZE",
    "prepend_string": '"" 1 n START "ab" SWAP + NEXT SIZE',
    "queue": f"{LIST} 'Q' STO 0 1 n FOR k Q HEAD + Q TAIL k + 'Q' STO NEXT",
    "sub_string": f"{TEXT} 'S' STO "
    "0 WHILE S SIZE REPEAT S 1 1 SUB NUM + S 2 S SIZE SUB 'S' STO END",
    "sub_list": f"{LIST} 'L' STO 0 WHILE L SIZE REPEAT L 1 GET + L 2 L SIZE SUB 'L' STO END",
    "repl": f"{TEXT} 'S' STO 1 n FOR k S k \"y\" REPL 'S' STO NEXT S SIZE",
    "augment_list": "{ } 'L' STO 1 n FOR k L k 1 →LIST AUGMENT 'L' STO NEXT L SIZE",
    "augment_vector": "[ 0 ] 'V' STO 1 n FOR k V k 1 →ARRY AUGMENT 'V' STO NEXT V SIZE 1 GET",
    "append_twice": "{ } 'L' STO 1 n FOR k L k + 0 + 'L' STO NEXT L SIZE",
    "append_twice_string": "\"\" 'S' STO 1 n FOR k S k + \",\" + 'S' STO NEXT S SIZE",
    "append_lastarg": "« LASTARG » 'AGAIN' STO { } 'L' STO 1 n FOR k L k + 'L' STO NEXT "
    "L SIZE AGAIN DROP",
    "append_in_directory": "'D' CRDIR D { } 'L' STO UPDIR "
    "1 n FOR k D L k + 'L' STO UPDIR NEXT D L SIZE",
    "tokens": '"" 1 n START "word " + NEXT \'S\' STO 0 1 n FOR k S " " k NTHTOKEN SIZE + NEXT',
    "sigma_minus": "1 n FOR k k Σ+ NEXT 0 1 n START Σ- + NEXT",
    "row_plus": "[[ 0 0 ]] 'M' STO 1 n FOR k M k k →V2 k 1 + ROW+ 'M' STO NEXT M SIZE 1 GET",
    "variables": f"1 n FOR k k {NAME} STO NEXT 0 1 n FOR k {NAME} RCL + {NAME} PURGE NEXT",
    "directories": f"1 n FOR k {NAME} CRDIR NEXT VARS SIZE",
    "directory_visits": f"1 n FOR k {NAME} CRDIR NEXT "
    f"0 1 n FOR k {NAME} EVAL k 'X' STO X + UPDIR NEXT",
}
RECURSIONS = {
    "tail_recursive": "« → l « IF l SIZE THEN l TAIL TOTAL l HEAD + ELSE 0 END » » 'TOTAL' STO "
    f"{LIST} TOTAL",
}
VC_IDIOMS = {
    "vc_coordinate": "[[n {0} repeat] [1]] @m def 0 @k def "
    "n {k @m(0)(k) def k 1 + @k def} repeat m(0)(n 1 -) !",
}

LONG_LISTS = {
    "integer_list": "{ } 1 n FOR k k + NEXT SIZE",
    "real_list": "{ } 1 n FOR k k 0.5 * + NEXT SIZE",
}
# Each keeps a small part of each of 40 objects, and so should need the memory of one or two.
SLICES = {
    "list_slices": "1 40 START { } 1 n FOR k k + NEXT n 2 / IP DUP 99 + SUB NEXT 40 →LIST SIZE",
    "list_tails": "1 40 START { } 1 n FOR k k + NEXT 101 n START TAIL NEXT NEXT 40 →LIST SIZE",
    "string_slices": '1 40 START "" 1 n START "abcdefgh" + NEXT n DUP 299 + SUB NEXT 40 →LIST SIZE',
}
