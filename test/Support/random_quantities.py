"""The topics of random_everyday.py that are about arrays, units, formulas and integers.

Whatever is stored back grows by a bounded factor in an iteration, so no integer gets very long.
"""

ARRAYS = """
# U and V are vectors of $Size elements, and A is a square matrix that fits them.
Size:
  `2|3|3|4`
arrays_setup:
  $fresh_arrays
fresh_arrays:
  $fresh_vector 'U' STO $fresh_vector 'V' STO $fresh_matrix 'A' STO
fresh_vector:
  1 $Size FOR j j `1..5` * `0..6` - `$Kind|$Kind||0.5 *` NEXT $Size →ARRY
fresh_matrix:
  1 $Size SQ FOR j j SQ `5|7|11` MOD 2 - $Kind NEXT { $Size $Size } →ARRY
arrays_variables:
  U V A
arrays_upkeep:
  IF U ABS V ABS + A ABS + 1E40 > THEN $fresh_arrays END
element:
  $natural $Size MOD 1 +
  `1|2|2.`
  !$natural 6 MOD
scalar:
  $usual
  $number
  $vector $element GET 9 MOD
  $vector `ABS|$vector DOT` 9 MOD
  A $element $element 2 →LIST GET 9 MOD
  !$sometimes $unusual 1 IFTE
vector:
  `U|V`
  `U|V`
  $vector $vector_step
  $scalar $vector *
  $matrix $vector *
  $scalar $usual 3 $Size FORUP j $number NEXT $Size →ARRY
  IF $sometimes THEN $vector ELSE $vector END
  !$sometimes `[ 1 2 3 4 5 ]|[ 1 ]|A|{ 1 2 }|3` U IFTE
vector_step:
  NEG
  $vector `+|-`
  $vector `+|-`
  $scalar *
  `2|3|-1|0.5|7.|k` /
  $element $scalar PUT
  `ARRY→|OBJ→` `|UNROT SWAP ROT` →ARRY
  V→ `SWAP|NEG|1 +|0.5 *` $Size →ARRY
  A SWAP *
  DUP ABS 1 + /
  !$scalar /
  !$vector `*|CROSS`
matrix:
  A
  A
  $matrix `NEG|TRN|$usual *|2 /`
  $matrix $matrix `+|-`
  A $fresh_matrix `|SWAP` *
  $matrix $element $element 2 →LIST $scalar PUT
triple:
  $scalar $usual $number →V3
  `[ 1 2 3 ]|[ 0. -0. 1.5 ]|[ 3037000500 -3037000500 4611686018427387904 ]`
  $vector V→ $Size 2 - DROPN `→V2|1 →V3`
  $triple $triple CROSS
arrays:
  $vector '`U|V`' STO
  $vector '`U|V`' `STO+|STO-`
  '`U|V`' `2|-1|0.5` `STO*|STO/`
  $vector $keep
  $matrix `'A' STO|$keep`
  $vector `ABS|$vector DOT|$element GET|$vector ==` $keep
  $matrix `ABS|$element GET|ARRY→ DROP $Size SQ →LIST` $keep
  '`U|V`' $element $scalar PUT
  'A' $element $element 2 →LIST $scalar PUT
  U DUP 'V' STO 'U' $element $scalar PUT $keep
  $vector DUP $vector_step SWAP $vector_step $keep $keep
  $triple $triple CROSS `|ABS|V→ + *|[ 1 0.5 2 ] DOT` $keep
  $scalar $scalar →V2 `|ABS|V→ -|DUP DOT|[[ 0 -1 ] [ 1 0 ] [ 2 2 ]] SWAP *` $keep
arrays_change:
  '`U|V|A`' `1|2` `2.5|-0.|7|9223372036854775807|4611686018427387904|100000000000000000000` PUT
  U `0.5|1.|0|3037000500` * 'U' STO
  $fresh_arrays
  `-16 SF|-16 CF|DEG`
  !'`U|A`' 1 (1,2) PUT
  !`[ 1 2 3 4 5 ]|[ 1. ]|[[ 1 2 ]]|7` '`U|V|A`' STO
  ![ 1 2 3 4 5 ] DUP 'U' STO 'V' STO 5 IDN 'A' STO
arrays_carried:
  U 1 $passes FOR k $vector_step IF $sometimes THEN $vector_step END NEXT $keep
  U V 1 $passes FOR k OVER `0.1|2|k` * + SWAP $vector_step IF $once THEN DUP $keep END NEXT
  A 1 $passes FOR k A * `|2 /|0.25 *` IF $once THEN DUP $keep 1 2.5 PUT END NEXT $keep
  [ 1 0 2 ] 1 $passes FOR k $triple CROSS `|[ 1 1 1 ] +|3 /` NEXT $keep
"""

UNITS = """
# DIST is a length, SPAN a time, and HEAT a temperature.
units_setup:
  $fresh_units
fresh_units:
  `1|2.5|12` $length_unit * 'DIST' STO `3|0.5` $time_unit * 'SPAN' STO 20_$Scale 'HEAT' STO
units_variables:
  DIST SPAN HEAT
units_upkeep:
  IF DIST UVAL ABS 1E30 > THEN 3_m 'DIST' STO END
Scale:
  `°C|°F|K|°R`
length_unit:
  1_`m|m|cm|ft|km|in|mi`
time_unit:
  1_`s|s|min|h|ms`
factor:
  $usual
  $number
  `2|3|0.5|-1`
  $distance `1_m|3_ft` / UBASE UVAL 9 MOD
distance:
  DIST
  DIST
  `2|0.5|-3|0|12.`_`m|cm|ft|km`
  $factor $length_unit `*|→UNIT`
  $distance $distance_step
  $speed $duration *
  IF $sometimes THEN $distance ELSE $distance END
  !$sometimes `1_s|2|0|1_m^2|20_°C` DIST IFTE
distance_step:
  `NEG|ABS`
  $distance `+|-`
  $distance `+|-|MAX|MIN`
  $factor `*|SWAP *`
  `2|4.|k` /
  $length_unit CONVERT
  `UBASE|SQ √|IP|3 ^ 1_m^2 / 1_m CONVERT UVAL 9 MOD 1_m *`
  !INV INV
duration:
  SPAN
  k $time_unit *
  SPAN $duration +
speed:
  $distance $duration /
  $factor 1_`m/s|km/h|mph|knot` *
  $duration INV $distance *
  9.81_m/s^2 $duration *
temperature:
  HEAT
  $number 1_`°C|°F|K|°R` →UNIT
  $temperature 1_`°C|°F|K|°R` CONVERT
  $temperature UBASE
  HEAT `2 *|NEG|1_$Scale +|5_$Scale -`
  !$temperature $temperature `+|-`
units:
  $distance 1_`m|ft` CONVERT 'DIST' STO
  DIST `2_m +|NEG|0.5 *|1_ft SWAP -|$length_unit CONVERT` 'DIST' STO
  `2_m|0.5_ft|k 1_cm *` 'DIST' `STO+|SWAP STO+|SWAP STO-`
  `1_s|0.5_min` 'SPAN' `STO+|SWAP STO+`
  `$distance|$speed|$temperature` `||UVAL|UBASE|UBASE UVAL` $keep
  `$distance $distance|$speed $speed|$temperature $temperature` `<|>|≤|≥|==|≠|SAME` $tally
  $distance `SQ|2 ^|3 ^|ABS √|ABS 0.5 ^|0 ^|k 3 MOD ^|$distance *|SIGN` $keep
  $duration `INV|-2 ^|SQ INV|INV 1_Hz CONVERT|$duration /` $keep
  $speed SQ `2_kg|0.5_lb` * `1_J CONVERT|UBASE|1_cal +` $keep
  $temperature 1_$Scale CONVERT 'HEAT' STO
  $factor 1_`°|r|grad` * `SIN|COS|1_r CONVERT` $keep
  !$distance $distance / $keep
units_change:
  DIST $length_unit CONVERT 'DIST' STO
  `3|2.5|0|-0.|9007199254740993` $length_unit * 'DIST' STO
  `2|0.25` $time_unit * 'SPAN' STO
  !HEAT 1_`°C|°F|K` CONVERT 'HEAT' STO
  !`1_kg|5|0_s|2_m/s|{ 1_m }` '`DIST|SPAN|HEAT`' STO
units_carried:
  DIST 1 $passes FOR k $distance_step IF $sometimes THEN $distance_step END NEXT $keep
  0_m 0_m/s 1 $passes FOR k 9.81_m/s^2 SPAN * `|SWAP` + DUP SPAN * ROT + SWAP NEXT $keep $keep
  1 1 `5..14` FOR k `DIST *|SPAN /|$length_unit *` NEXT $keep
  HEAT 1 $passes FOR k $sometimes 1_°F 1_`K|°C` IFTE CONVERT DUP $keep NEXT $keep
"""

FORMULAS = """
# X, Y and Z are plain operands. The formula F may use FA and the function FUN, and FA may use FB.
formulas_setup:
  $fresh_operands $fresh_fb $fresh_fun $fresh_fa '$outer' 'F' STO
fresh_operands:
  `2|0.5|3` 'X' STO `3|-1.5|2.` 'Y' STO `4|0.25` 'Z' STO
fresh_fb:
  '$plain' 'FB' STO
fresh_fa:
  '$plain`+|-|*`FB' 'FA' STO
fresh_fun:
  'FUN(a,b)=`a*b+X|a-b|IFTE(a<b,a,b*2)|a^2*b|a*FB+b|Σ(m=1,3,a*m)+b`' DEFINE
  « → a b « a b `+|*|MAX` » » 'FUN' STO
formulas_variables:
  X Y
formulas_upkeep:
  IF $sometimes THEN `3|0.5|k` 'Z' STO END
operand:
  `X|Y|Z`
  `X|Y|Z`
  `0|1|2|3|0.5|1.|0.|(-1)|π`
plain:
  $operand`+|-|*`$operand
  ($plain)`+|-|*`($plain)
  $operand`*|+|-`($plain)
  ($plain)/`2|4.|1|(1+Z^2)`
  ($plain)^`2|2|1|0|3`
  -($plain)
  `SIN|COS|ABS|SQ|ATAN|IP`($plain)
  `X-X|X*1|0*Y|Y+0|X^1|-(-X)|0-X|X*Y*Z|X*Y+Z`
  IFTE($operand`<|>|==|≠`$operand,$plain,$plain)
  !($plain)/$operand
  !`X^Y|√X|LN(Y)|X/X|INV(X)`
part:
  `FA|FB`
  `FA|FB`
  $operand
  ($plain)
  FUN($part,$operand)
  $sum
sum:
  Σ(j=1,`1..5`,j*$operand)
  Σ(j=$sum_bounds,`j|j*FB|X^2/(j^2+1)|FUN(j,Y)|X|1|IFTE(j<2,X,0.5)`)
  Σ(j=1,3,Σ(n=`1,j|j,2|j,3`,`n*j|n*X+j|FB`))
sum_bounds:
  `1,4|0,3|3,2|5,1|-2,2`
  `1.,3.|0.5,3|1,2.5|1,X|Y,4`
outer:
  $part`+|-|*`$part
  $part`+|-|*`$part`+|*`$part
  IFTE($part`<|≥`$operand,$part,$part)
  $part/(1+SQ($part))
  !$part/$part
  !$part=$part
edge:
  { 0 1 -1 0. 1. -0. 2 0.5 } $natural 8 MOD 1 + GET
  $sometimes `0|1|-1|0.|1.|-0.` `2|k|0.5|k 0.25 *` IFTE
  $usual 7 MOD
evaluated:
  `F|FA|FB|'F'` →NUM
  `F|FA|FB|'F'` `EVAL|EVAL EVAL|EVAL →NUM`
  '$outer' `→NUM|→NUM|EVAL`
  '$sum+k' `→NUM|EVAL`
  'j' `1|0|2.` $natural 5 MOD `'j*X'|'FB+j'|FB` Σ
  `F|FA|FB|'X'` $edge `+|-|*` →NUM
  $edge `F|FB|'Y'` `+|-|*` `→NUM|EVAL`
  $edge $edge FUN `|→NUM`
  $edge → `X|Y` « `F|FB|'X*Y+FA'` →NUM »
  $edge $edge → a b 'a*FB+b*X'
formulas:
  $evaluated $keep
  $edge '`X|Y|Z`' STO $evaluated $keep
  $edge '`X|Y|Z`' STO $evaluated $keep
  $evaluated →NUM $tally
  F →NUM 5 MOD '`X|Y`' STO
formulas_change:
  $fresh_fb
  $fresh_fa
  $fresh_fun
  '$outer' 'F' STO
  `0|1|-1|0.|1.|-0.|2.5` '`X|Y|Z|FA|FB`' STO
  '`Z|FB`' DUP RCL OVER PURGE `F|FA|'Z*X'` EVAL $keep SWAP STO
  `'Y+1'|« Y 2 * »|'Y'` 'Z' STO
  `DEG|RAD|-3 SF|-2 SF`
  !'`X|Z|FB|FUN`' PURGE
  !`2_m|(1,2)|"s"|{ 1 2 }|:t:2` 'Z' STO
formulas_carried:
  0 1 $passes FOR k $edge 'X' STO $evaluated →NUM + NEXT $keep
  1 $passes FOR k $edge '`X|Y`' STO $evaluated IF $once THEN $formulas_change END NEXT
"""

INTEGERS = """
# I and J are about as long as a machine word, and MODULUS is never 0.
integers_setup:
  $wide 'I' STO $wide 'J' STO $modulus 'MODULUS' STO
integers_variables:
  I J MODULUS
integers_upkeep:
  IF I ABS J ABS + 1E90 > THEN $wide 'I' STO $wide 'J' STO END
wide:
  `|-``3037000500|4294967296|6364136223846793005|1442695040888963407|48271`
  `9223372036854775807|-9223372036854775808|9223372036854775808|-9223372036854775809`
  2 `31|32|62|63|64|65|126|127|128` ^ `-2..2` + `|NEG`
modulus:
  `2305843009213693951|9223372036854775783|9223372036854775807|1000000007|4294967296`
  `18446744073709551557|18446744073709551616|9223372036854775808|1000000000000000000000007`
  `-9223372036854775808|-2305843009213693951|-7|1|-1|2`
whole:
  `I|J`
  `I|J`
  $wide
  $integer
  `I|J` `NEG|ABS|k +|k *|1 -`
  $sometimes `0|-1|1|-9223372036854775808` `I|J` IFTE
  $whole $whole_step
  !$sometimes `2.|0.5|1E19|"s"|#5h|{ 7 8 }` I IFTE
divisor:
  MODULUS
  MODULUS
  $modulus
  `2|10|-3|-1|k|1000000000`
  !$whole
whole_step:
  $whole * $divisor MOD
  `SQ|DUP *|2 ^` $divisor MOD
  $whole * $whole `+|-` $divisor MOD
  SQ $integer + $divisor MOD
  $whole `+|-` $divisor MOD
  $divisor `IQUOT|IREMAINDER|MOD|IDIV2 +|IDIV2 -`
  $whole * $divisor `IQUOT|IREMAINDER|/ IP|/ FLOOR`
  $whole `GCD|+|-|MAX`
integers:
  $whole $whole_step $divisor MOD '`I|J`' STO
  @whole_name $whole_step '@whole_name' STO
  $whole $whole_step $keep
  $whole $whole * DUP $divisor MOD $keep $keep
  $whole $divisor IDIV2 $keep $keep
  $whole $whole `<|==|≥|SAME` $tally
  $whole $whole `*|GCD|LCM|-` `|→STR|0.5 *|SIGN|2 MOD` $keep
  I J OVER + 'I' STO 'J' STO
  @whole_name '@whole_name' `k STO*|1 STO+|J STO-` $keep
whole_name:
  `I|J`
integers_change:
  $modulus 'MODULUS' STO
  `0|1|-1|$wide` '$whole_name' STO
  !`0|7.|0.5` '`I|MODULUS`' STO
integers_carried:
  I 1 $passes FOR k $whole_step $divisor MOD IF $sometimes THEN DUP $keep END NEXT $keep
  1 1 `20..60` FOR k k * IF $sometimes THEN DUP $keep END NEXT 1 40 FOR k k IQUOT NEXT $keep
  I J WHILE DUP REPEAT SWAP OVER `MOD|IREMAINDER` END DROP $keep
  I SQ WHILE DUP 0 > REPEAT `10|7|4294967296` IDIV2 $tally END $keep
  1 I 1 $passes FOR k IF $sometimes THEN SWAP OVER * MODULUS MOD SWAP END SQ MODULUS MOD NEXT
"""

STACK = """
# Shuffles of the top eight levels or so, by counts that are known only at run time.
stack_setup:
  1 12 FOR j j $Kind NEXT 3 'COUNT' STO
stack_variables:
  COUNT
stack_upkeep:
  IF DEPTH 12 < THEN 1 12 FOR j j NEXT END
count:
  $natural `3..8` MOD 1 +
  COUNT
  k 3 MOD `1|2|1.` +
  !$sometimes `0|-1|999|2.5|"s"` 2 IFTE
pushed:
  $usual
  $usual
  $number
  `"s" k +|k 1 →LIST|k 2 70 ^ *|k 1 →V2`
shuffle:
  $count `ROLL|ROLLD`
  $natural 4 MOD `ROLL|ROLLD`
  $count PICK `$keep|NIP`
  $count PICK $count UNPICK
  $pushed $count ROLLD `DROP|$keep`
  $count → n « n DUPN n DROPN »
  $natural 4 MOD → n « n DUPN n →LIST $keep »
  $count → n « n DROPN 1 n START $pushed NEXT »
  $count → n « n DUPN n 1 + ROLL n ROLLD n →LIST $keep »
  $count →LIST `REVLIST|DUP $keep` LIST→ DROP
  $pushed $count NDUPN DROPN
  2 $count 1 + FOR j j ROLL NEXT
  `SWAP|ROT|UNROT|DROP $pushed`
stack:
  $shuffle
  $shuffle $shuffle
  $pushed $pushed $shuffle $keep $keep
stack_change:
  `1|2|5|8|4.` 'COUNT' STO
  DROP $unusual
  !`0|-2|500` 'COUNT' STO
  !CLEAR
stack_carried:
  1 $passes FOR k $shuffle $shuffle NEXT
  1 $passes FOR k $pushed k ROLLD NEXT
  1 $passes FOR k k 3 MOD DUPN $shuffle k 4 MOD 1 MIN DROPN NEXT
"""

RULES = ARRAYS + UNITS + FORMULAS + INTEGERS + STACK
