" Syntax of RPL. tools/dev docs writes this file from the command table.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8
syn case match
syn iskeyword @,48-57,_,?,$,%,&,.,192-255

let s:bracket = '\\\=<<\|\\\=>>\|[«»{}[\]()]'
let s:stop = '\%(' . s:bracket . '\|[ \t''"`#@:,;]\|$\)'
function! s:Words(group, names) abort
  execute 'syn match' a:group "\x01" . '\V\%(' . a:names . '\)\m' . s:stop . '\@=' . "\x01"
endfunction

" Of those that begin at one place, the last counts.
execute 'syn match rplName' "\x01" . '\%(' . s:stop . '\@!.\)\+' . "\x01"
call s:Words('rplCommand', '!\|!=\|%\|%CH\|%T\|*\|*H\|*W\|+\|-\|->ARRY\|->COL\|->DIAG\|->DICT\|->FONT')
call s:Words('rplCommand', '->GROB\|->HEADER\|->HMS\|->KEYTIME\|->LANGUAGE\|->LCD\|->LIST\|->MINIFONT')
call s:Words('rplCommand', '->NDISP\|->NUM\|->Q\|->Q\\pi\|->ROW\|->STR\|->TAG\|->UNIT\|->V2\|->V3')
call s:Words('rplCommand', '->\\<)\\^o\|->\\<)d\|->\\<)g\|->\\<)r\|/\|<\|<=\|=\|==\|>\|>=\|A->\\<)\\^o')
syn keyword rplCommand ABCUV ABORT ABS ACOS ACOS2S ACOSH ADD ADDTMOD ADDTOREAL ALOG AMORT AND
syn keyword rplCommand ANIMATE APPLY ARC ARG ARGS ASIN ASIN2C ASIN2T ASINH ASN ASR ASSERT ASSUME
call s:Words('rplCommand', 'A->\\<)d\|A->\\<)g\|A->\\<)r\|ARRY->\|ARRY\\->\|ARRY→\|A\\->\\<)\\^o')
call s:Words('rplCommand', 'A\\->\\<)d\|A\\->\\<)g\|A\\->\\<)r\|A→∡d\|A→∡g\|A→∡r\|A→∡°')
syn keyword rplCommand ATAN ATAN2 ATAN2S ATANH ATICK AUGMENT AUTO AXES AXL AXM AXQ BADD BAND BAR
syn keyword rplCommand BARPLOT BASIS BASR BDIV BEEP BESTFIT BIN BINS BLANK BLSL BLSR BMUL BNEG
syn keyword rplCommand BNOT BOR BOX BRL BRR BSUB BXOR C2P CASCFG CEIL CENTR CF CHINREM CHOLESKY
call s:Words('rplCommand', 'B->R\|B\\->R\|B→R\|C->PX\|C->R\|CL\\GS\|CLΣ\|COL+\|COL-\|COL->\|COL\\->')
syn keyword rplCommand CHOOSE CHR CIRC CLEAR CLLCD CLMF CLUSR CLVAR CNRM COLCT COLLECT COMB CON
syn keyword rplCommand COND CONIC CONJ CONLIB CONST CONT CONVERT CORR COS COSH COV CR CRDIR CROSS
call s:Words('rplCommand', 'COL\\GS\|COLΣ\|COL→\|CSV->\|CSV\\->\|CSV→\|C\\->PX\|C\\->R\|C→PX')
syn keyword rplCommand CSWP CURL CYCLOTOMIC CYLIN DARCY DATE DBUG DDAYS DEC DECR DEF DEFINE DEG
syn keyword rplCommand DEGREE DELAY DELKEYS DEPND DEPTH DERIV DERVX DESOLVE DET DGTIZ DIAGMAP
syn keyword rplCommand DIFFEQ DISP DISPXY DISTRIB DIV DIV2 DIV2MOD DIVIS DIVMOD DIVPC DOERR DOLIST
syn keyword rplCommand DOMAIN DOSUBS DOT DRAW DRAX DROITE DROP DROP2 DROPN DTAG DUP DUP2 DUPDUP
call s:Words('rplCommand', 'C→R\|D->R\|DATE+\|DIAG->\|DIAG\\->\|DIAG→\|DRW\\GS\|DRWΣ\|D\\->R')
syn keyword rplCommand DUPN EGCD EGV EGVL ENDSUB ENG EPRINT EPSX0 ERASE ERR0 ERRM ERRN EULER EVAL
syn keyword rplCommand EXLR EXP EXP2HYP EXP2POW EXPAN EXPAND EXPANDMOD EXPFIT EXPLN EXPM EYEPT
syn keyword rplCommand FACT FACTOR FACTORMOD FACTORS FANNING FAST3D FCOEF FDISTRIB FFT FIX FLOOR
call s:Words('rplCommand', 'D→R\|EQ->\|EQ\\->\|EQ→\|F0\\Gl\|F0λ\|FC?\|FC?C\|FONT->\|FONT\\->')
syn keyword rplCommand FONT6 FONT7 FONT8 FOURIER FP FREEZE FROOTS FUNCTION FXND GAMMA GAUSS GBASIS
syn keyword rplCommand GCD GCDMOD GET GETENV GETI GETPREC GOR GRAD GRAMSCHMIDT GRAPH GREDUCE GRIDMAP
syn keyword rplCommand GROB GROBADD GXOR HADAMARD HALFTAN HALT HEAD HERMITE HESS HEX HILBERT HISTOGRAM
call s:Words('rplCommand', 'FONT→\|FS?\|FS?C\|HAS?\|HEADER->\|HEADER\\->\|HEADER→\|HMS+\|HMS-')
syn keyword rplCommand HISTPLOT HOME HORNER IABCUV IBASIS IBERNOULLI IBP ICHINREM IDIV2 IDN IEGCD
syn keyword rplCommand IFFT IFT IFTE ILAP IM IMAGE INCLUDE INCR INDEP INFORM INPUT INT INTVX INV
call s:Words('rplCommand', 'HMS->\|HMS\\->\|HMS→\|I->R\|ISPRIME?\|I\\->R\|I→R\|KEYTIME->\|KEYTIME\\->')
syn keyword rplCommand INVMOD IP IQUOT IREMAINDER ISOL ISOM JOIN JORDAN KER KEY KEYS KILL LABEL
call s:Words('rplCommand', 'KEYTIME→\|LANGUAGE->\|LANGUAGE\\->\|LANGUAGE→\|LCD->\|LCD\\->\|LCD→')
syn keyword rplCommand LAGRANGE LAP LAPL LAST LASTARG LCM LCXM LDEC LEGENDRE LGCD LIMIT LIN LINE
syn keyword rplCommand LINFIT LININ LINSOLVE LN LNAME LNCOLLECT LNP1 LOCAL LOG LOGFIT LOWER LQ
syn keyword rplCommand LR LRCL LSQ LSTO LU LVAR MAD MANT MAP MAX MAXR MCALC MEAN MEM MENU MENUKEY
call s:Words('rplCommand', 'LIST->\|LIST\\->\|LIST→\|MAX\\GS\|MAXΣ\|MINIFONT->\|MINIFONT\\->\|MINIFONT→')
syn keyword rplCommand MIN MINIT MINR MITM MKISOM MOD MODSTO MROOT MSGBOX MSLV MSOLVR MULTMOD
syn keyword rplCommand MUSER NDIST NDUPN NEG NEWOB NEXTPRIME NIP NOT NOVAL NSUB NTHTOKEN NTOKENS
syn keyword rplCommand NUM NUMX NUMY OCT OLDPRT OR ORDER OVER P2C PA2B2 PADD PARAMETRIC PARSE
syn keyword rplCommand PARSURFACE PARTFRAC PATH PCAR PCOEF PCONTOUR PCOV PDER PDIM PERM PEVAL
syn keyword rplCommand PGDIR PHERMITE PICK PICK3 PICT PICTURE PIXEL PIXOFF PIXON PMAP PMAX PMIN
syn keyword rplCommand PMINI PMUL POLAR POP POS POSREV POTENTIAL POWEXPAND POWMOD PR1 PREDV PREDX
syn keyword rplCommand PREDY PREVAL PREVPRIME PRINT PRLCD PRMD PROMPT PROOT PROPFRAC PRST PRSTC
syn keyword rplCommand PRUSR PRVAR PSDEV PSI PSUB PTAYL PURGE PUSH PUT PUTI PVAR PVIEW PWRFIT
call s:Words('rplCommand', 'MIN\\GS\|MINΣ\|N\\GS\|NΣ\|OBJ->\|OBJ\\->\|OBJ→\|P->R\|PIX?\|PX->C')
syn keyword rplCommand Psi QR QUAD QUIT QUOT QUOTE QUOTEID QXA RAD RAND RANK RANM RATIO RCEQ RCI
call s:Words('rplCommand', 'PX\\->C\|PX→C\|P\\->R\|P→R\|R->B\|R->C\|R->D\|R->I\|R->P\|RCL\\GS')
syn keyword rplCommand RCIJ RCL RCLF RCLKEYS RCLMENU RCLVX RCWS RDM RDZ RE READFILE READLINE RECT
syn keyword rplCommand REF REMAINDER REMOVE RENAME REORDER REPL RES RESULTANT REVLIST RHEAD RISCH
syn keyword rplCommand RKF RKFERR RKFSTEP RL RLB RND RNRM ROLL ROLLD ROOT ROT RR RRB RREF RREFMOD
call s:Words('rplCommand', 'RCLΣ\|ROW+\|ROW-\|ROW->\|ROW\\->\|ROW→\|R\\->B\|R\\->C\|R\\->D\|R\\->I')
syn keyword rplCommand RRK RRKSTEP RSBERR RSD RSWP RTAIL RTRIM SAME SCALE SCALEH SCALEW SCATRPLOT
syn keyword rplCommand SCATTER SCHUR SCI SCONJ SDEV SEQ SERIES SETPREC SEVAL SF SHOW SIDENS SIGMA
syn keyword rplCommand SIGMAVX SIGN SIGNTAB SIMP2 SIMPLIFY SIN SINCOS SINH SINV SIZE SL SLB SLOPEFIELD
syn keyword rplCommand SNEG SNRM SOLVE SOLVEVX SORT SPHERE SPLIT SQ SQRT SR SRAD SRB SREPL SREV
call s:Words('rplCommand', 'R\\->P\|R→B\|R→C\|R→D\|R→I\|R→P\|SCL\\GS\|SCLΣ\|SST\\|v\|SST↓')
syn keyword rplCommand SST STD STEQ STO STOF STOKEYS STORE STOVX STREAM STRLEN STURM STURMAB STWS
syn keyword rplCommand SUB SUBST SUBTMOD SVD SVL SWAP SYLVESTER SYST2MAT TABVAL TABVAR TAIL TAN
syn keyword rplCommand TAN2CS2 TAN2SC TAN2SC2 TANH TAYLOR0 TAYLR TCHEBYCHEFF TCOLLECT TDELTA TEVAL
syn keyword rplCommand TEXPAND TEXT TICKS TIME TINC TLIN TLINE TMENU TOT TRACE TRAN TRIG TRIGCOS
syn keyword rplCommand TRIGSIN TRIGTAN TRIM TRN TRNC TRUNC TRUTH TSIMP TSTR TVARS TVM TVMBEG TVMEND
syn keyword rplCommand TVMROOT TYPE UBASE UFACT UNASSIGN UNASSUME UNBIND UNPICK UNROT UPDIR UPPER
call s:Words('rplCommand', 'STO*\|STO+\|STO-\|STO/\|STO\\GS\|STOΣ\|STR->\|STR\\->\|STR→\|S~N\|V->')
syn keyword rplCommand UTPC UTPF UTPN UTPT UVAL VALUES VANDERMONDE VAR VARS VERSION VPOTENTIAL
syn keyword rplCommand VTYPE WAIT WIREFRAME WRITEFILE WRITEPICT XCOL XEQ XNUM XOR XPON XQ XRNG
call s:Words('rplCommand', 'V\\->\|V→\|\\->ARRY\|\\->COL\|\\->DIAG\|\\->DICT\|\\->FONT\|\\->GROB')
call s:Words('rplCommand', '\\->HEADER\|\\->HMS\|\\->KEYTIME\|\\->LANGUAGE\|\\->LCD\|\\->LIST\|\\->MINIFONT')
call s:Words('rplCommand', '\\->NDISP\|\\->NUM\|\\->Q\|\\->Q\\pi\|\\->ROW\|\\->STR\|\\->TAG\|\\->UNIT')
call s:Words('rplCommand', '\\->V2\|\\->V3\|\\->\\<)\\^o\|\\->\\<)d\|\\->\\<)g\|\\->\\<)r\|\\.S\|\\.d')
call s:Words('rplCommand', '\\<=\|\\=/\|\\>=\|\\GDLIST\|\\GS\|\\GS+\|\\GS-\|\\GSLINE\|\\GSLIST\|\\GSX')
call s:Words('rplCommand', '\\GSX*Y\|\\GSX2\|\\GSXY\|\\GSX^2\|\\GSY\|\\GSY2\|\\GSY^2\|\\PILIST\|\\pi')
syn keyword rplCommand XROOT XVOL XXRNG YCOL YRNG YSLICE YVOL YYRNG ZEROS ZFACTOR ZVOL e i lim
call s:Words('rplCommand', '\\v/\|\\|^MATCH\|\\|vMATCH\|^\||\|ΔLIST\|ΠLIST\|Σ\|Σ+\|Σ-\|ΣLINE')
call s:Words('rplCommand', 'ΣLIST\|ΣX\|ΣX*Y\|ΣX2\|ΣXY\|ΣX^2\|ΣY\|ΣY2\|ΣY^2\|π\|↑MATCH')
call s:Words('rplCommand', '→ARRY\|→COL\|→DIAG\|→DICT\|→FONT\|→GROB\|→HEADER\|→HMS')
call s:Words('rplCommand', '→KEYTIME\|→LANGUAGE\|→LCD\|→LIST\|→MINIFONT\|→NDISP\|→NUM')
call s:Words('rplCommand', '→Q\|→Qπ\|→ROW\|→STR\|→TAG\|→UNIT\|→V2\|→V3\|→∡d\|→∡g')
syn keyword rplCommand qr rref
call s:Words('rplCommand', '→∡r\|→∡°\|↓MATCH\|∂\|√\|∫\|≠\|≤\|≥')
syn keyword rplKeyword CASE DIR DO ELSE END EXIT FOR FORDN FORUP IF IFERR NEXT REPEAT START STEP
syn keyword rplKeyword THEN UNTIL WHILE
call s:Words('rplKeyword', '->\|::\|;\|\\->\|→')

execute 'syn match rplBracket' "\x01" . '#{\|' . s:bracket . "\x01"
syn match rplNumber /[-+]\=\%(\d\+\.\=\d*\|\.\d\+\)\%([Ee][-+]\=\d\+\)\=\%(_[^ \t«»{}[\]'"@]\+\)\=/
syn match rplNumber /# \=\x\+[bodh]\=/
syn match rplTag /:[^: \t]\+:/
syn region rplFormula start=/'/ end=/'/ oneline
syn region rplString start=/"/ skip=/\\"[^ \t}»]\@=/ end=/"/
syn match rplComment /@[^@]*@\=/ contains=@Spell
syn match rplComment /^\s*@@.*/ contains=@Spell
syn match rplHeader /%%HP[^;]*;\=\|\%^#!.*/
syn sync minlines=200

hi def link rplKeyword Statement
hi def link rplCommand Function
hi def link rplBracket Delimiter
hi def link rplNumber Number
hi def link rplTag Label
hi def link rplFormula Type
hi def link rplString String
hi def link rplComment Comment
hi def link rplHeader PreProc

let b:current_syntax = 'rpl'
