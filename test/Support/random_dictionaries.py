"""The topic of random_everyday.py that is about dictionaries, text as data, and PMAP."""

RULES = """
# D and E are dictionaries, and T is a text.
dictionaries_setup:
  `{ } →DICT|#{ 1 2 "a" 0.5 }|{ 0 1 2 3 4 5 } →DICT` 'D' STO #{ { 1 2 } 3 } 'E' STO "a,b" 'T' STO
dictionaries_variables:
  D E T
dictionaries_upkeep:
  IFERR D KEYS →STR D VALUES →STR + SIZE THEN 1000 END IF 300 > THEN D 'R2' STO #{ } 'D' STO END
# A key of the kind that this program mostly has.
key:
  $natural $Key
  $natural $Key
  $natural $Key
  $number
  `"a"|"é→"|{ 1 2 }|(2,0)|(1,1)|2.|#2h|2_m|'U'|:t:2|100000000000000000000|1E20|[ 1 2 ]|E`
Key:
  `|7 MOD|→STR|0.5 *|3 MOD 1 2 →LIST|4 /`
held:
  $usual
  $usual
  `"s"|{ 1 }|(1,2)|E|100000000000000000000|$key`
dictionaries:
  '`D|D|E`' $key $usual PUT
  D $key $held PUT 'D' STO
  $key → w « IF D w HAS? THEN D w GET $keep ELSE 'D' w $held PUT END »
  $key → w « IF 'E' w HAS? THEN 'E' w GET ELSE 0 END 1 + 'E' w ROT PUT »
  D $key HAS? $tally
  IFERR D $key GET THEN DROP2 ERRN END $keep
  !`D|'D'|E` $key GET $keep
  '`D|E`' $key REMOVE
  D $key REMOVE `'D' STO|$keep`
  `D|E` SIZE $tally
  `D|E|D KEYS|E VALUES|D E ==|D DUP →STR STR→ SAME` $keep
  IF $sometimes THEN E ELSE { 7 8 9 } END `SIZE|$natural 3 MOD 1 + 5 PUT` $keep
  T "," SPLIT `TAIL|REVLIST` $natural $join 1 4 SUB "," JOIN `UPPER|LOWER|` 'T' STO
  $number →STR PARSE $tally
  "x;" $integer + ";" + $real + CSV→ $keep
  $natural `0|5|1000` ≥ k `0|0|0|9` ≠ OR "failed" ASSERT
  IF $once THEN { 1 2 3 } « DUP 'T' STO 'D' OVER DUP PUT D SIZE RAND * + » PMAP $keep END
dictionaries_change:
  `E|{ 1 2 3 }|#{ }|{ 2.5 "x" } →DICT` 'D' STO
  D 'E' STO
  « DROP2 1 » "HAS?" S~N STO
  !$unusual '`D|E|T`' STO
dictionaries_carried:
  D 1 $passes FOR k $key k PUT NEXT $keep
  E 0 1 $passes FOR k OVER $key HAS? + SWAP $key REMOVE SWAP NEXT $tally $keep
"""
