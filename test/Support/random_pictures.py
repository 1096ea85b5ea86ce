"""The topic of random_everyday.py that is about pictures, plots, solvers and polar coordinates."""

RULES = """
# G is a small graphics object, and PLACE a pixel or a point.
pictures_setup:
  #12d #6d BLANK 'G' STO (0,0) 'PLACE' STO
pictures_variables:
  G PLACE
pictures_upkeep:
  PICT { #60d #28d } { #75d #35d } SUB →STR DUP SIZE SWAP "1" POS + $tally
pixel:
  $natural `|60 +|60 +` R→B $natural 12 MOD `|26 +|26 +` R→B 2 →LIST
  { #`0..70`d #`28..35`d }
  !`{ 1 2 }|{ #1d }|{ }|7`
point:
  $integer `10 /|0.1 *|20. /` $number 7 / R→C
  `(0,0)|(0.3,-0.2)|(1E300,0)`
spot:
  $pixel
  $point
  PLACE
  IF $sometimes THEN $pixel ELSE $point END
graphic:
  G
  G NEG
  $natural 9 MOD `1|2` →GROB
  PICT $pixel $pixel SUB
  G $spot $spot SUB
pictures:
  $spot `PIXON|PIXON|PIXOFF`
  $spot `PIXON|PIXON|PIXOFF`
  $spot PIX? $tally
  $spot PIX? $tally
  $spot 'PLACE' STO
  $spot $spot `LINE|TLINE|BOX`
  G $spot $graphic `GOR|GXOR|REPL` 'G' STO
  PICT $spot $graphic `GOR|GXOR|REPL`
  `$graphic|PICT|"abc" DUP` SIZE 2 →LIST $keep
  $graphic $keep
  $point C→PX PX→C $keep
  $usual $number →V2 V→ - $keep
  $usual 'T' STO 1 'Y' STO { T Y 'k-Y' } 0.25 RKFERR 4 →LIST $keep
  k 1 + 'N' STO { 5 100 0 } { I%YR PV FV } STO 'PMT' TVMROOT $tally
  $usual 1_rpm * 1_Hz `CONVERT|+` $keep
pictures_change:
  `-2 k XRNG|2 *H|(0.5,0) CENTR|'PPAR' PURGE|ERASE|PICT NEG|#140d #70d PDIM|CYLIN|SPHERE|RECT`
  FUNCTION 'PPAR' 2 k 1 R→C PUT
  `'SIN(k*X)'|'1/X'|« X SQ »` STEQ DRAW
  $unusual '`G|PLACE|PLACE`' STO
  !$unusual 'PPAR' STO
pictures_carried:
  (0,0) 1 $passes FOR k (0.1,0.05) + DUP PIXON NEXT PIX? $tally
  G 1 $passes FOR k k 12 MOD R→B #2d 2 →LIST GROB 2 1 30 GXOR NEXT $keep
"""
