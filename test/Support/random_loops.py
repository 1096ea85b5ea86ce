"""The topics of random_everyday.py that are about tight loops, and about decimal arithmetic."""

LOOPS = """
# P and Q have $Length items. The loops over them are short and plain enough to get fast versions
# and vectors, and now and then run off an end, overflow, or meet an item of another kind.
Length:
  `19|33|40|70`
Container:
  `→LIST|→LIST|→ARRY`
loops_setup:
  $fresh_run 'P' STO $fresh_run 'Q' STO "ABCDEFGHIJ" 'W' STO 0 'T1' STO
fresh_run:
  1 $Length FOR j j `1..7` * `5|11|97` MOD `0|0|3` - $Kind NEXT $Length $Container
loops_variables:
  P Q W T1
loops_upkeep:
  IF k 5 MOD 0 == THEN $fresh_run 'P' STO $fresh_run 'Q' STO "ABCDEFGHIJ" 'W' STO END
whole_range:
  1 $Length
  1 $Length
  `1|2|k 5 MOD 1 +` $Length `0..2` -
  !`0|1|k` $Length `0|1|k 9 ==` +
run_place:
  j
  j
  j
  $Length 1 + j -
  j `1|2` - 1 MAX
  j `2|3` * $Length MOD 1 +
  k $Length MOD 1 +
  !j `1 +|1 -|2 *|k 12 == +`
run_item:
  `P|Q` j GET
  `P|Q|'P'` $run_place GET
run_term:
  $run_item
  $run_item
  $run_item $run_factor `+|-|*`
  $run_item $run_factor `MAX|MIN`
  $run_item `NEG|ABS|SQ|2 *|3 MOD|7 / IP`
  $run_item $run_factor `>|==`
  IF $run_item $run_factor `>|==|≠` THEN $run_factor ELSE $run_item END
  !$run_item $run_item /
  $run_item ABS 1. + `√|INV`
  `j|1|j SQ|j k *|j INV|1 j SQ /|j 7 MOD`
run_factor:
  $run_item
  `2|3|-1|0|k|j` $Kind
  !`4611686018427387904|17179869184|-17179869185|3037000500|1E12`
start_of_sum:
  `0|0|k|-5` $Kind
  !`9223372036854775000|-9223372036854775000|4611686018427387904|999999999000`
loops:
  $start_of_sum $whole_range FOR j $run_term `+|+|-|SWAP +|MAX` NEXT $tally
  $start_of_sum $whole_range FOR j IF $run_item $run_factor `>|==` THEN $run_term + END NEXT $tally
  $start_of_sum $whole_range FOR j $run_term 'T1' STO T1 + NEXT $tally
  $start_of_sum $whole_range FOR j $run_term + `2|3|k 4 MOD 1 +` STEP $tally
  $start_of_sum $whole_range SWAP FOR j $run_term + `-1|-2|k 3 MOD 1 + NEG` STEP $tally
  $start_of_sum k 2 MOD `1|2|3` → up by « IF up THEN 1 $Length ELSE $Length 1 END FOR j $run_term + IF up THEN by ELSE by NEG END STEP » $tally
  k 2 MOD 4 * 2 - → by « 0 IF by 0 > THEN 1 $Length ELSE $Length 1 END FOR j $run_term + by STEP » $tally
  $whole_range FOR j '`P|Q`' `j|j|$run_place` $run_term PUT NEXT
  $whole_range FOR j '`P|Q`' j $run_term PUT NEXT
  $whole_range FOR j P j $run_term PUT 'P' STO 'Q' j $run_term PUT NEXT
  $whole_range FOR j IF $run_item $run_factor > THEN 'P' j $run_term PUT END NEXT
  P → old « $whole_range FOR j 'P' j old $run_place GET $run_factor + PUT NEXT old » $keep
  $whole_range FOR j P 'R1' STO 'P' j $run_term PUT NEXT
  2 $Length FOR j IF P j 1 - GET P j GET > THEN P j GET 'P' j P j 1 - GET PUT 'P' j 1 - ROT PUT END NEXT
  `{ }|{ 1 }|{ 0.5 }|KEPT 1 3 SUB` $whole_range FOR j $run_term $join NEXT $keep
  { } $whole_range FOR j $run_term $join j $join NEXT $keep
  { } $whole_range FOR j IF $run_item 2 > THEN j $join END NEXT $keep
  W 1 `9|30` FOR j `W|"xyzwvutsrq"|"é→αβγδεζηθ"` j 10 MOD 1 + DUP SUB + NEXT $keep
  0 1 W SIZE FOR j IF W j j SUB "C" `==|>` THEN 1 + END NEXT $tally
  1 1 → j on « WHILE j $Length `≤|<` on AND REPEAT IF $run_term $run_factor == THEN 0 'on' STO END 'j' INCR DROP END j on + » $tally
  1 0 → j done « DO IF $run_term $run_factor > THEN 1 'done' STO END j 1 + 'j' STO UNTIL done j $Length > OR END j » $tally
  P $Length GET $Length → x j « WHILE IF j 1 > THEN P j 1 - GET x > ELSE 0 END REPEAT 'P' j P j 1 - GET PUT j 1 - 'j' STO END 'P' j x PUT »
  0 1 → n j « WHILE j SQ k 40 * ≤ REPEAT IF k j MOD 0 == THEN n 2 + 'n' STO END 'j' INCR DROP END n » $tally
  P Q 2 →LIST → rows « 0 1 $Length FOR j rows `1|2|k 2 MOD 1 +` GET j GET + NEXT » $tally
  « → n x « IF n 1 < THEN x `1 +|SQ|0.5 *|INV` ELSE n 1 - x 2 * DOWN n 2 - x 1 + DOWN + END » » 'DOWN' STO `3..6` `$integer|$unusual` DOWN $keep
loops_change:
  '`P|Q`' `2|17|$Length` $unusual PUT
  '`P|Q`' `1|9|18` `4611686018427387904|-9223372036854775807|17179869184|-17179869185|0` PUT
  `P 'Q'|Q 'P'|P 'R2'` STO
  W "→" + 'W' STO
loops_carried:
  P 1 `3..6` START $whole_range FOR j j OVER j GET $run_factor + PUT NEXT NEXT $keep
"""

DECIMALS = """
# D1 and D2 are reals, and Z is complex. With decimal reals they meet ties, cancellation, and
# exponents that are far apart or near the end of the range.
decimals_setup:
  $hard 'D1' STO $hard 'D2' STO $hard $hard R→C 'Z' STO
decimals_variables:
  D1 D2 Z
decimals_upkeep:
  IF D1 ABS 1E30 > D1 ABS 1E-30 < OR THEN k 7 / 'D1' STO END
  IF D2 ABS 1E30 > D2 ABS 1E-30 < OR THEN -3 k / 'D2' STO END
  IF Z ABS 1E20 > THEN (0.25,-0.7) 'Z' STO END
hard:
  `|-``1..9`.`0..999999``0..99999`E`-3..3`
  `|-``1..9`.`0..999999``0..99999`E`-20..12`
  `0.5|2.5|-0.25|1.00000000001|9.99999999999|999999999999.|5E-12|-5E-13|1E11|1E-7|10.`
  `1..999`
  `1.23456789012345678|123456789012345|0.|9.999999999995`
  !`9E499|1E-499|5E480|3E-470|9223372036854775807|-9223372036854775808`
decimal:
  `D1|D2|k`
  `D1|D2`
  $hard
  $decimal $decimal `+|-|*|+|-|*|MAX`
  $decimal `D1|D2|k|3|7.|-8` /
  $decimal `NEG|ABS|SQ|FP|FP|IP|ABS √`
  $decimal 9 MOD `SIN|COS|ATAN|EXP|1 + LN|3 ^|1 + 0.3 ^`
  RAND
  $complex `RE|IM|ABS|C→R -`
  IF $decimal $decimal `<|≤|==` THEN $decimal ELSE $decimal END
  !$decimal `LN|ASIN|INV|-2 ^`
complex:
  Z
  Z
  `(0.5,-1.25)|(0,1)|(1E-9,3)`
  $decimal $decimal R→C
  $complex `$complex|$decimal` `+|-|*`
  $decimal $complex `+|-|*`
  $complex `Z 1 +|(3,4)|k|0.7` /
  $complex `NEG|CONJ|SQ|INV`
decimals:
  $decimal '`D1|D2`' STO
  $decimal '`D1|D2`' `STO+|STO*`
  $complex 'Z' STO
  `$decimal|$complex` $keep
decimals_change:
  `$unusual|$hard` '`D1|D2|Z`' STO
  `DEG|RAD`
  IF GETPREC THEN `12|12|9|20` SETPREC END
decimals_carried:
  `0|1|$hard` 1 $passes FOR k $decimal `+|-|0.5 * +` NEXT $keep
  `0|Z` 1 $passes FOR k 0.5 * $complex + NEXT $keep
"""

RULES = LOOPS + DECIMALS
