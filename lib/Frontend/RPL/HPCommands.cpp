#include "HPCommands.h"

#include "rpl/Frontend/RPL.h"

#include <algorithm>

namespace rpl {
namespace {

// Texts rather than a table of names, which would have to be built or relocated at each start.
bool isAmong(std::string_view names, std::string_view name) {
  if (name.empty() || name.find(' ') != name.npos)
    return false;
  for (size_t at = names.find(name); at != names.npos; at = names.find(name, at + 1))
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ')
      return true;
  return false;
}

struct Refusal {
  /// Goes on from "it".
  const char *reason;
  /// See yieldsToNames(). Programs rely on such words as MAIN and DIFF being names, so any further
  /// command belongs among these.
  const char *yielding;
  const char *others;
};

constexpr std::array Refusals = {
    Refusal{"works the calculator's serial port; READFILE and WRITEFILE exchange files", " ",
            " BAUD BUFLEN CKSM CLOSEIO FINISH KERRM KGET OPENIO PARITY PKT RECN RECV SBRK SEND"
            " SERVER SRECV STIME TRANSIO XGET XMIT XPUT XRECV XSEND XSERV "},
    Refusal{"works on the calculator's ports and libraries; INCLUDE and --load share programs", " ",
            " ARCHIVE ATTACH CRLIB DETACH FREE LIBS MERGE PINIT PVARS RESTORE XLIB "},
    Refusal{"needs the calculator's alarms, clock or power switch", " ",
            " ACK ACKALL CLKADJ DELALARM FINDALARM OFF RCLALARM STOALARM WSLOG →DATE →TIME "},
    Refusal{"reaches into the calculator's memory or ROM", " VER ",
            " BYTES FLASHEVAL KEYEVAL LIBEVAL ROMUPLOAD SERIAL SYSEVAL UFL1→MINIF "},
    Refusal{"is a tool for System RPL and the calculator's machine code",
            " APEEK ARM→ ASM2 BetaTesting CD→ CRC ER LC~C LR~R PEEKARM POKEARM XLIB~ →CD →RAM →S2 ",
            " ASM ASM→ A→ COMP→ H→ H→S MAKESTR PEEK POKE R~SB SB~B S→H →A →ALG →H →LST →PRG "},
    Refusal{"opens the calculator's editor; at the prompt, a line with EDIT opens yours", " ",
            " EDIT EDITB VISIT VISITB "},
    Refusal{"belongs to one of the calculator's applications",
            " CLTEACH DROITE EQNLIB HELP MINEHUNT MOLWT PERINFO PERTBL PTPROP TEACH ",
            " CASCMD DEDICACE DRAW3DMATRIX EQW EXGET EXSUB FILER FORM OBGET OBSUB PLOT PLOTADD"
            " RULES SCROLL SOLVEQN "},
    Refusal{"shows one of the calculator's built-in menus",
            " ALGB ARIT CMPLX CONSTANTS DIFF EXP&LN INTEGER MAIN MATHS MATR MODULAR POLYNOMIAL"
            " REWRITE SOLVER SOLVR TESTS TRIGO ",
            " MENUXY "},
    Refusal{"belongs to the HP 49's algebraic mode or its user interface",
            " PROMPTSTO RPL> STRM dn ? ▶ ", " ANS "},
    // RDX, is read as RDX where a comma separates.
    Refusal{"sets a mode of the HP-28's keyboard or display",
            " CMD ML NORM RDX RDX, RDX. UNDO +CMD -CMD +LAST -LAST +ML -ML +UND -UND ", " "},
    Refusal{"is one of the few that only newRPL has", " ",
            " ASNKEY ASNKEYS AUTOSIMPLIFY DIGITS EVAL1 GETNFMT MAPLIST→ NPOS NPOSREV NTHTOKENPOS"
            " RULEAPPLY RULEMATCH SETLOCALE SETNFMT TYPEE UTF8→ →UTF8 "},
};

const Refusal *refusalOf(std::string_view name) {
  const auto *found = std::ranges::find_if(Refusals, [&](const Refusal &refusal) {
    return isAmong(refusal.yielding, name) || isAmong(refusal.others, name);
  });
  return found == Refusals.end() ? nullptr : found;
}

} // namespace

bool yieldsToNames(std::string_view name) {
  return std::ranges::any_of(
      Refusals, [&](const Refusal &refusal) { return isAmong(refusal.yielding, name); });
}

bool isHPCommand(std::string_view name) { return refusalOf(name) != nullptr; }

std::string explainRefusal(const CommandTable &commands, std::string_view name) {
  const Refusal *refusal = commands.find(name) == nullptr ? refusalOf(name) : nullptr;
  return refusal == nullptr ? ""
                            : std::string(name) + " is an HP command that is not provided: it " +
                                  refusal->reason + ".";
}

} // namespace rpl
