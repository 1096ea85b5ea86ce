#include "HPCommands.h"

namespace rpl {
namespace {

// One text rather than a table, which would have to be built or relocated at each start.
bool isAmong(std::string_view names, std::string_view name) {
  if (name.empty() || name.find(' ') != name.npos)
    return false;
  for (size_t at = names.find(name); at != names.npos; at = names.find(name, at + 1))
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ')
      return true;
  return false;
}

} // namespace

// Programs rely on such words as MAIN and DIFF being names, so any further command belongs here.
bool yieldsToNames(std::string_view name) {
  constexpr std::string_view Names =
      // The menus and applications of the HP 48G, 49 and 50
      " ALGB ARIT CLTEACH CMPLX CONSTANTS DIFF EQNLIB EXP&LN HELP INTEGER MAIN MATHS MATR MINEHUNT"
      " MODULAR PERTBL POLYNOMIAL REWRITE SOLVER TEACH TESTS TRIGO"
      // Their other commands
      " DROITE MOLWT PERINFO PROMPTSTO PTPROP RPL> STRM VER dn ? ▶"
      // Their development library
      " APEEK ARM→ ASM2 BetaTesting CD→ CRC ER LC~C LR~R PEEKARM POKEARM XLIB~ →CD →RAM →S2"
      // The modes of the HP-28 and Halcyon Calc. RDX, is read as RDX where a comma separates.
      " CMD ML NORM RDX RDX, RDX. SOLVR UNDO +CMD -CMD +LAST -LAST +ML -ML +UND -UND"
      " ";
  return isAmong(Names, name);
}

bool isHPCommand(std::string_view name) {
  constexpr std::string_view Names =
      // Keys, and the editors and forms of the display
      " DRAW3DMATRIX EDIT EDITB EQW FILER KEYEVAL MENUXY PLOT PLOTADD SCROLL SOLVEQN UFL1→MINIF"
      " VISIT VISITB ASNKEY ASNKEYS SETLOCALE"
      // Memory, libraries and the system
      " ACK ACKALL ANS ARCHIVE ATTACH BYTES CLKADJ CRLIB DELALARM DETACH FINDALARM FLASHEVAL FREE"
      " LIBEVAL LIBS MERGE OFF PINIT PVARS RCLALARM RESTORE ROMUPLOAD STOALARM"
      " SYSEVAL WSLOG XLIB →DATE →TIME ASM ASM→ COMP→ PEEK POKE →PRG →ALG →LST →H H→"
      " →A A→ S→H H→S R~SB SB~B MAKESTR SERIAL"
      // Transfers
      " BAUD BUFLEN CKSM CLOSEIO FINISH KERRM KGET OPENIO PARITY PKT RECN RECV SBRK SEND SERVER"
      " SRECV STIME TRANSIO XGET XMIT XPUT XRECV XSEND XSERV"
      // Symbolic algebra
      " CASCMD DEDICACE EXGET EXSUB FORM OBGET OBSUB RULES"
      // newRPL's own
      " AUTOSIMPLIFY DIGITS EVAL1 MAPLIST→"
      " NPOS NPOSREV NTHTOKENPOS RULEAPPLY RULEMATCH SETNFMT GETNFMT TYPEE →UTF8 UTF8→"
      " ";
  return isAmong(Names, name) || yieldsToNames(name);
}

} // namespace rpl
