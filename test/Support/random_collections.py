"""The topics of random_everyday.py that are about lists and strings.

Lists and strings are long enough for a slice to share its parent's storage. Whatever could double
an object's size is either cut back by the upkeep, done only once, or not stored.
"""

LISTS = """
# L and M hold numbers, and W strings.
lists_setup:
  $fresh_list 'L' STO `L|L 3 18 SUB|$fresh_list` 'M' STO $fresh_words 'W' STO
lists_variables:
  L M W
lists_upkeep:
  $bound_l $bound_m IF W SIZE DUP 8 < SWAP 120 > OR THEN $fresh_words 'W' STO END
bound_l:
  IF L SIZE 150 > THEN L 9 70 SUB 'L' STO END IF L SIZE 12 < THEN $fresh_list 'L' STO END
bound_m:
  IF M SIZE 150 > THEN M 1 50 SUB 'M' STO END IF M SIZE 12 < THEN M L $join 'M' STO END
fresh_list:
  { } 1 `20..100` FOR j j `3..40` * `11..53` MOD $Kind $join NEXT
  1 @length FOR j j SQ `11..53` MOD $Kind NEXT @length →LIST
fresh_words:
  { } 1 `20..50` FOR j "`w|é|→`" j 7 * 19 MOD + $join NEXT
length:
  `20..100`
list_name:
  `L|L|M`
# Each has a list or a string on the stack, and adds a position in it.
at:
  DUP SIZE $natural SWAP MOD 1 +
  `1|2|1.|2.4`
  DUP SIZE
  !IF $once THEN `0|-1|999` ELSE 1 END
range:
  `1..4` OVER SIZE `0..2` -
  2 OVER SIZE
  1 `8..70`
  $natural 5 MOD 1 + DUP `5..60` +
  `0|2|3.` 999
  !$natural $natural
list:
  $list_name
  $list_name
  $list $list_step
  $list $list $join
  $usual $list $join
  IF $sometimes THEN $list ELSE $list END
list_step:
  TAIL
  $range SUB
  $usual $join
  $usual SWAP $join
  `REVLIST|SORT`
  $at $usual PUT
  $at $usual PUTI DROP
  $at `{ 1 2 }|{ 0.5 }|{ }|M 2 25 SUB` REPL
  DUP HEAD SWAP TAIL SWAP $join
  DUP TAIL SWAP HEAD SWAP $join
  $usual `*|-|$add` 97 MOD
  DUP REVLIST `*|-|$add` 97 MOD
  `NEG|ABS|IP|SQ 89 MOD|2 /|3 SWAP -`
  `LIST→|OBJ→` →LIST
  LIST→ $usual SWAP 1 + →LIST
  { $Item } AUGMENT
  !$unusual $join
  !M `*|$add` 97 MOD
Item:
  `4|0.25`
item:
  $list HEAD
  $list $at GET
  '@list_name' @list_name SIZE GET
  $list `SIZE|ΣLIST`
  $list `$usual|$number|$unusual` POS
  $list $list `==|SAME|≠`
  $list $at GETI ROT SIZE + +
word:
  "w" $natural +
  W $at GET
  `""|"é"|"→5"`
words_step:
  `TAIL|SORT|REVLIST`
  $range SUB
  $word `|SWAP` $join
  $at $word PUT
  $at W 2 9 SUB REPL
lists:
  $list '$list_name' STO
  @list_name $list_step '@list_name' STO
  @list_name $usual $join $usual $join '@list_name' STO
  $usual '$list_name' STO+
  '$list_name' $usual STO+
  '@list_name' @list_name $at NIP $usual PUT
  'L' `1..5` $sometimes $unusual $usual IFTE PUT
  $list $keep
  $item $tally
  @list_name @list_name $list_step '@list_name' STO $keep
  $list DUP $list_step SWAP $list_step $keep $keep
  L $range SUB 'M' STO '`L|M`' `2..6` $usual PUT M $usual `|SWAP` $join $keep
  L 1 `10..19` SUB $usual $join L 2 →LIST $keep
  L TAIL → rest « $usual rest $join $usual rest $join rest $usual $join 3 →LIST » $keep
  W $words_step 'W' STO
  W DUP $words_step 'W' STO $keep
  W $word POS $tally
  W `ΣLIST|HEAD|"s" $add` $keep
  0 $list WHILE DUP SIZE REPEAT DUP HEAD ROT + SWAP TAIL END $keep $keep
lists_change:
  '$list_name' `1..5` $unusual PUT
  @list_name $unusual `|SWAP` $join '@list_name' STO
  @list_name `IP|1. *|0.5 *|SORT|1 3 SUB` '@list_name' STO
  $fresh_list '$list_name' STO
  L L $join 'L' STO
  L 'M' STO
  'W' 2 `5|2.5|{ "a" }` PUT
  L L 1 →LIST $join DUP $keep 1 OVER SIZE 1 - SUB 'L' STO
  !'L' 2 L PUT
  !L L 1 →LIST $join 'L' STO
  !`{ }|W|"text"|[ 1 2 3 ]|5` '$list_name' STO
lists_carried:
  L 1 $passes FOR k $list_step $list_step $refill NEXT $keep
  L DUP 1 $passes FOR k $list_step $refill IF $sometimes THEN `SWAP|NIP DUP` END NEXT $keep $keep
  { } 1 `20..90` FOR k $sometimes $unusual $usual IFTE `|SWAP` $join NEXT $keep
  M 1 `30..90` FOR k DUP HEAD $keep TAIL $usual $join IF $once THEN DUP $keep END NEXT $keep
refill:
  IF DUP SIZE DUP 9 < SWAP 150 > OR THEN DROP M END
"""

RECORDS = """
# P is a pair, REC a record, AT an index into the matrix MAT, and G a list of lists.
records_setup:
  $fresh_records $fresh_grid 'G' STO [[ 1 2 3 ] [ 4 5 6 ] [ 7 8 9 ]] $Kind 'MAT' STO
fresh_records:
  { 1 2 } $Kind 'P' STO { "a" 1 2.5 } 'REC' STO { 1 2 } 'AT' STO
fresh_grid:
  0 $Kind `4..30` NDUPN →LIST 4 NDUPN →LIST
  1 4 FOR r 1 5 FOR c r c * $Kind NEXT 5 →LIST NEXT 4 →LIST
records_variables:
  P REC AT G MAT
records_upkeep:
  IF P SIZE 2 ≠ $sometimes AND THEN P 1 2 SUB 'P' STO END
place:
  $natural 3 MOD 1 +
  `1..3`
  !$natural 7 MOD
pair:
  P
  $usual $usual 2 →LIST
  $pair $pair_step
  IF $sometimes THEN $pair ELSE `$pair|{ 0 1 }|{ 0.5 1 }` END
  !IF $once THEN `{ 1 2 3 }|{ 1 }|{ }|{ "a" 2 }|7` ELSE P END
pair_step:
  REVLIST
  `LIST→ DROP|OBJ→ DROP|EVAL` `SWAP|OVER + 101 MOD|1 +` 2 →LIST
  $pair `$add|-|*` 101 MOD
  $usual `$add|*` 101 MOD
  `1|2` $usual PUT
  TAIL $usual $join
  HEAD $usual SWAP 1 →LIST $join
  → p « p 2 GET p HEAD 2 →LIST »
  SORT
index:
  AT
  $place $place 2 →LIST
  AT REVLIST
  AT { 1 2 } $add 3 MOD 1 $add
cell:
  G $place GET $place GET
  `MAT|'MAT'` $index GET
  $pair `HEAD|2 GET|ΣLIST|LIST→ DROP -`
  REC `2|3` GET
new_cell:
  $usual
  $cell $usual + 101 MOD
records:
  $pair 'P' STO
  $pair $keep
  $cell $tally
  $pair $pair `==|SAME` $tally
  { { 1 2 } { 2 1 } { 0.5 1. } } $pair POS $tally
  P 'P' `1|2` $usual PUT $keep
  $index 'AT' STO
  'AT' `1|2` $place PUT
  'MAT' $index $new_cell PUT
  MAT $index $new_cell PUTI 'AT' STO 'MAT' STO
  MAT AT GETI $tally 'AT' STO DROP
  'G' @place G @place GET $place $new_cell PUT PUT
  G @place G @place GET $place $new_cell PUT PUT 'G' STO
  G @place DUP2 GET $place $new_cell PUT PUT `'G' STO|$keep`
  G @place GET 'G' @place G @place GET $place $new_cell PUT PUT $keep
  G 'G' @place G @place GET $place $new_cell PUT PUT $keep
  'G' $place G $place GET `|REVLIST|$usual $join` PUT
  'REC' `2|3` $new_cell PUT
  REC LIST→ DROP ROT "x" + UNROT `SWAP|1 +` 3 →LIST `'REC' STO|DUP 'REC' STO $keep`
  !'G' @place G @place GET $sometimes 99 1 IFTE 5 PUT PUT
records_change:
  '`P|REC`' 2 $unusual PUT
  'G' @place G @place GET 1 $unusual PUT PUT
  `{ 2. 1. }|{ 3 1. }|{ 1.4 2.6 }` 'AT' STO
  MAT 0.5 * 'MAT' STO
  $fresh_grid 'G' STO
  !P 3 $join 'P' STO
  !`{ 1 }|{ 1 2 3 }|{ 4 1 }|{ 'k-k+1' 2 }|5` 'AT' STO
  !'G' $place `G|5|{ }|"row"|[ 1 2 3 ]` PUT
records_carried:
  P 1 $passes FOR k $pair_step IF $sometimes THEN $pair_step END NEXT $keep
  P P 1 $passes FOR k $pair_step IF $sometimes THEN `SWAP|NIP DUP|DUP $keep` END NEXT $keep $keep
  G 1 $passes FOR k $place DUP2 GET $place $new_cell PUT PUT IF $once THEN DUP $keep END NEXT $keep
  { 0 1 } 1 `60..99` FOR k LIST→ DROP SWAP OVER + 2 →LIST NEXT $keep
"""

STRINGS = """
strings_setup:
  $fresh_text 'S' STO `S|S 5 110 SUB|$fresh_text` 'T' STO
strings_variables:
  S T
strings_upkeep:
  $bound_s IF T SIZE DUP 20 < SWAP 500 > OR THEN S 'T' STO END
bound_s:
  IF S SIZE 500 > THEN S 30 200 SUB 'S' STO END IF S SIZE 20 < THEN $fresh_text 'S' STO END
fresh_text:
  "" 1 `100..300` FOR j j `3..11` * 26 MOD 97 + CHR + NEXT
  "" 1 `30..60` FOR j j + "`ab |, x|é b|→ a|😀 ab`" + NEXT
text_name:
  `S|S|T`
piece:
  "`a|b|ab| |1|`"
  $natural 26 MOD 97 + CHR
  "`é|ÿ|→|αβ|😀`"
  $text_name $at DUP `0..3` + SUB
text:
  $text_name
  $text_name
  $text $text_step
  $text $text +
  $number →STR $text +
text_step:
  TAIL
  $range SUB
  `$piece|$piece|$number` +
  `$piece|$number` SWAP +
  $at $piece REPL
  $at T 3 `9..120` SUB REPL
  DUP TAIL SWAP HEAD +
  DUP " " POS 1 + OVER SIZE SUB $piece +
  !$unusual +
digits:
  $integer →STR
  $number →STR
  $natural 1 + 987654321987 * `|SQ|NEG` →STR
  "" $natural + $natural +
  "`00|-|1.|1E| |.`" $natural 99 MOD →STR +
  "0123456789" $natural 10 MOD 1 + DUP SUB
  !$sometimes `"1 2 +"|"SUM"|"1x"|"{ 1"|"#12d"|"1_m"|"-"|""` "12" IFTE
strings:
  $text '$text_name' STO
  @text_name $text_step '@text_name' STO
  @text_name $piece + $number + '@text_name' STO
  $piece '$text_name' `|SWAP` STO+
  $text $keep
  $text `SIZE|NUM|HEAD NUM|$at DUP SUB NUM` $tally
  $text $piece POS $tally
  `$text $text|$piece $piece|$text HEAD $piece` `==|≠|<|>|≤|≥|SAME` $tally
  @text_name @text_name $text_step '@text_name' STO $keep
  $text DUP $text_step SWAP $text_step $keep $keep
  S $range SUB 'T' STO S $at $piece REPL 'S' STO T $piece + $keep
  S 1 `64..99` SUB $piece + S 2 →LIST $keep
  $digits `STR→|OBJ→` $keep
  $digits `|SIZE|TAIL` $keep
  $text " `|,|b`" $natural 1 + NTHTOKEN $keep
  S " " k NTHTOKEN $keep
strings_change:
  `2 FIX|0 FIX|3 SCI|1 ENG|STD`
  `2 FIX|STD|-51 SF|-51 CF`
  @text_name $at "`é|→|😀`" REPL '@text_name' STO
  $fresh_text '$text_name' STO
  S S + 'S' STO
  S 'T' STO
  !`""|"a"|{ 1 2 3 }|12` '$text_name' STO
strings_carried:
  S 1 $passes FOR k $text_step $text_step $retype NEXT $keep
  S DUP 1 $passes FOR k $text_step $retype IF $sometimes THEN `SWAP|NIP DUP` END NEXT $keep $keep
  "" S WHILE DUP SIZE REPEAT DUP HEAD ROT `|SWAP` + SWAP TAIL END $keep $keep
  1 $passes FOR k $digits STR→ $keep IF $once THEN `2 FIX|1 SCI|STD` END NEXT
retype:
  IF DUP SIZE DUP 9 < SWAP 500 > OR THEN DROP T END
"""

MAPPING = """
# DOLIST, DOSUBS, SEQ, MAP and STREAM, over XS and YS, which have the same length.
mapping_setup:
  $fresh_inputs « 2 * 1 + » 'FN' STO
fresh_inputs:
  1 @input_length FOR j j 7 * 11 MOD $Kind NEXT @input_length →LIST DUP 'XS' STO REVLIST 'YS' STO
input_length:
  `3..9`
  `20..40`
mapping_variables:
  XS YS
mapping_upkeep:
  IF XS SIZE YS SIZE ≠ XS SIZE 3 < OR THEN $fresh_inputs END
input:
  `XS|YS`
  `XS|YS` `REVLIST|NEG|0.5 *`
  $input 1 « $one_to_one » DOLIST
  !$sometimes `{ }|{ 1 }|XS TAIL|{ 1 "a" 2 }|5` XS IFTE
one_to_one:
  $usual `+|*|-|MAX`
  `SQ|NEG|FN|2 /|3 MOD`
  → a « a k + a * »
  → a 'a*a-k'
  IF DUP 3 > THEN `0.5 *|NEG` END
  DUP 'SUM' STO+
  !`INV|k 9 - /`
one_to_any:
  $one_to_one
  $one_to_one
  `DUP|DUP 1 +|DUP 2 →LIST|→STR`
  `'SUM' STO+|DROP|$keep`
  IF DUP `2 MOD|4 >|k <|99 <` THEN `DROP|DUP` END
  IF $sometimes THEN `DROP|DUP` END
  ABS IP 3 MOD k SWAP NDUPN DROP
  'XS' 2 3 PICK PUT
  DUP 'YS' STO+ YS TAIL 'YS' STO
two_to_any:
  `+|-|*|MAX|<`
  → a b « a b * a - »
  → a b 'a-2*b'
  `SWAP|DROP2|2 →LIST|NIP`
  IF DUP2 < THEN DROP2 ELSE - END
  + $one_to_any
  !`/|MOD`
term:
  'j*j+k'
  '`j|j/2|XS(1)*j|IFTE(j<2,k,0.5)`'
  « j $one_to_any »
  « j k 2 →LIST »
  « XS 1 « j + » DOLIST »
bounds:
  1 `1..12` 1
  1 $natural 9 MOD `1|2`
  `5..9` `-2..4` `-1|-2|-0.5`
  `0|0.|0.5` `1|2.` `0.25|0.1|1.|0.3`
  1 4 $sometimes `0.5|2|1.` 1 IFTE
  `3 1 1|1 3 -1|2 2 1`
  !1 $sometimes "a" 3 IFTE 1
# Each leaves any number of objects, and may use and change two numbers below.
mapped:
  $input 1 « $one_to_any » DOLIST
  $input $input 2 « $two_to_any » DOLIST
  $input $input « `+|*|→ a b « a b - »` » DOLIST
  $input « `NEG|→ a « a a »|1 +` » `DOLIST|DOSUBS`
  $input $input XS 3 « `+ *|ROT|→ a b c 'a*b-c'` » DOLIST
  $input 1 « `+|OVER +|OVER * 97 MOD SWAP|DEPTH +|3 PICK -` » `DOLIST|DOSUBS`
  $input 2 « $two_to_any » DOSUBS
  $input « `-|→ a b c « a c + b / »` » DOSUBS
  $input `1|2|3` « `NSUB *|ENDSUB +|NSUB ENDSUB ==|IF NSUB 2 MOD THEN DROP END` » DOSUBS
  $input $natural 5 MOD 1 + → n « n « n →LIST ΣLIST NSUB + » DOSUBS »
  $input 1 « YS 2 « - NSUB * » DOSUBS ΣLIST + NSUB ENDSUB / + » DOSUBS
  $input 1 'FN' `|RCL` DOLIST
  $term 'j' $bounds SEQ
  $term 'j' $bounds SEQ
  « j `+|OVER +` » 'j' $bounds SEQ
  $input « $one_to_one » MAP
  $input « `+|MAX|-|2 * +` » STREAM
gathered:
  DEPTH → base « 1 2 $mapped DEPTH base - →LIST » $keep
mapping:
  $gathered
  $gathered
  $gathered
  $input 1 « $one_to_one 97 MOD » `DOLIST|DOSUBS` `'XS' STO|'YS' STO|$keep`
  XS YS 2 « `+|*|-` 97 MOD » DOLIST '`XS|YS`' STO
  $input 2 « `+|*|-` » DOSUBS ΣLIST $tally
  'j*k' 'j' $bounds SEQ $keep
  $input 1 « IF DUP 2 MOD THEN DROP END » DOLIST
mapping_change:
  '`XS|YS`' 2 $unusual PUT
  « `0.5 *|NEG|1 + 3 MOD` » 'FN' STO
  $fresh_inputs
  !« `DUP|DROP|+|0 /` » 'FN' STO
  !{ } DUP 'XS' STO 'YS' STO
mapping_carried:
  1 2 1 $passes FOR k $mapped 3 4 NEXT
  XS 1 $passes FOR k 1 « $one_to_one 97 MOD » DOLIST IF $once THEN DUP $keep 2.5 $join END NEXT
"""

RULES = LISTS + RECORDS + STRINGS + MAPPING
